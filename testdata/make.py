#!/usr/bin/python3
"""Writes the sample reports, beside this script or into the folder given. Every name and number in them is invented."""
import csv
import io
import math
import sys
from pathlib import Path

from typeset.docx import as_docx
from typeset.model import LEFT, UP, Block, Formula, Grid, Heading, PageBreak, Paragraph, Report, Style, Table
from typeset.pdf import as_pdf
from typeset.text import as_text

LABORATORY = "Example Radio Test Laboratory"


def linear(decibels: float) -> float:
    return math.pow(10, decibels / 10)


def density(dbm: float, dbi: float) -> float:
    """In mW/cm², at 20 cm."""
    return linear(dbm + dbi) / (4 * math.pi * 20**2)


def density_limit(mhz: float) -> float:
    return min(1.0, mhz / 1500)


def spanned(rows: Grid) -> Grid:
    """The rows, with each run of one label in the first column made one cell."""
    return [[UP if at > 0 and row[0] == rows[at - 1][0] else row[0], *row[1:]] for at, row in enumerate(rows)]


def product(name: str, model: str, category: str, standard: str) -> list[Block]:
    return [Heading("1 General information"),
            Table([], [["Applicant", "Sample Devices Inc."], ["Product", name], ["Model", model],
                       ["FCC ID", "2ZZXA-" + model.replace("-", "")], ["Device category", category],
                       ["Exposure environment", "General population / uncontrolled"], ["Standard", standard]],
                  is_list=True)]


def mpe_method() -> list[Block]:
    return [
        Heading("2 Limits"),
        Paragraph("A mobile device is used at least 20 cm from people. It is assessed against the limits for maximum "
                  "permissible exposure (MPE) of the general population in Table 1 of 47 CFR 1.1310."),
        Table([["Frequency range\n(MHz)", "Electric field\nstrength (V/m)", "Magnetic field\nstrength (A/m)",
                "Power density\n(mW/cm²)", "Averaging time\n(minutes)"]],
              [["0.3-1.34", "614", "1.63", "100", "30"], ["1.34-30", "824/f", "2.19/f", "180/f²", "30"],
               ["30-300", "27.5", "0.073", "0.2", "30"], ["300-1500", "--", "--", "f/1500", "30"],
               ["1500-100,000", "--", "--", "1.0", "30"]]),
        Paragraph("f is the frequency in MHz."),
        Heading("3 Method"),
        Paragraph("The power density is predicted with the far-field equation of OET Bulletin 65:"),
        Formula("S = P × G / (4 × π × R²)"),
        Paragraph("S is the power density, P the power delivered to the antenna, G the numeric gain of the antenna, "
                  "and R the distance from it."),
    ]


def sensor() -> Report:
    rows = []
    for mode, mhz, dbm in [("802.11b", 2412, 17.0), ("802.11b", 2437, 17.5), ("802.11b", 2462, 16.5),
                           ("802.11g", 2437, 15.0), ("802.11n", 2437, 14.0), ("Bluetooth LE", 2480, 4.0)]:
        slip = 10 if mode == "802.11g" else 1
        rows.append([mode, str(mhz), f"{dbm:.1f}", f"{linear(dbm):.2f}", "2.5", f"{linear(2.5):.3f}", "20",
                     f"{density(dbm, 2.5) * slip:.4f}", "1.0", "Pass"])
    header = [["Mode", "Frequency\n(MHz)", "Max. tune-up\npower", LEFT, "Antenna gain", LEFT, "Distance\n(cm)",
               "Power\ndensity\n(mW/cm²)", "Limit\n(mW/cm²)", "Result"],
              [UP, UP, "(dBm)", "(mW)", "(dBi)", "(numeric)", UP, UP, UP, UP]]
    return Report(LABORATORY, "ERT-26-0412-MPE", "RF Exposure Evaluation Report", [
        *product("Indoor climate sensor", "CS-100", "Mobile", "47 CFR 2.1091 and 1.1310"), *mpe_method(), PageBreak(),
        Heading("4 Results"),
        Paragraph("Each power is the top of the manufacturer's tune-up range. Wi-Fi and Bluetooth share one antenna "
                  "and cannot transmit simultaneously."),
        Table(header, spanned(rows)),
        Heading("5 Conclusion"),
        Paragraph("The power density is below the limit in every mode. The device complies with the FCC RF exposure "
                  "requirements at a separation distance of 20 cm.")])


def gateway() -> Report:
    radios = [("LoRa", 902.3, 27.0, 3.0), ("WLAN 2.4 GHz", 2437, 22.0, 4.0), ("WLAN 5 GHz", 5785, 19.5, 5.5)]
    ratios = [density(dbm, dbi) / density_limit(mhz) for _, mhz, dbm, dbi in radios]
    rows = [[name, f"{mhz:g}", f"{dbm:.1f}", f"{dbi:.1f}", f"{dbm + dbi:.1f}", f"{linear(dbm + dbi):.1f}", "20",
             f"{density(dbm, dbi):.4f}", f"{density_limit(mhz):.3f}", f"{ratio:.3f}"]
            for (name, mhz, dbm, dbi), ratio in zip(radios, ratios)]
    header = [["Radio", "Frequency\n(MHz)", "Tune-up\npower\n(dBm)", "Antenna\ngain\n(dBi)", "EIRP\n(dBm)",
               "EIRP\n(mW)", "Distance\n(cm)", "Power\ndensity\n(mW/cm²)", "Limit\n(mW/cm²)", "MPE\nratio"]]
    terms = " + ".join(f"{ratio:.3f}" for ratio in ratios)
    return Report(LABORATORY, "ERT-26-0433-MPE", "RF Exposure Evaluation Report", [
        *product("Building gateway", "GW-300", "Mobile", "47 CFR 2.1091 and 1.1310"), *mpe_method(), PageBreak(),
        Heading("4 Results"), Table(header, rows),
        Heading("5 Simultaneous transmission"),
        Paragraph("All three radios can transmit simultaneously, so their MPE ratios are added:"),
        Formula(f"Sum of MPE ratios = {terms} = {sum(round(ratio, 3) for ratio in ratios):.3f} < 1.0"),
        Heading("6 Conclusion"),
        Paragraph("The device complies with the FCC RF exposure requirements at a separation distance of 20 cm.")])


def exclusion(number: str, name: str, model: str, rows: Grid) -> Report:
    header = [["Mode", "Frequency\n(MHz)", "Measured\npower\n(dBm)", "Tune-up\npower\n(dBm)", "Max. tune-up power",
               LEFT, "Distance\n(mm)", "Calculated\nvalue", "1-g SAR\nlimit", "Excluded"],
              [UP, UP, UP, UP, "(dBm)", "(mW)", UP, UP, UP, UP]]
    return Report(LABORATORY, number, "SAR Test Exclusion Report", [
        *product(name, model, "Portable", "47 CFR 2.1093; KDB 447498 D01 v06"),
        Heading("2 Method"),
        Paragraph("Section 4.3.1 a) of KDB 447498 D01 v06 covers 100 MHz to 6 GHz at separations up to 50 mm. There, "
                  "a transmitter is excluded from the 1-g SAR test if:"),
        Formula("[(max. power with tune-up tolerance, mW) / (min. separation, mm)] × √f(GHz) ≤ 3.0"),
        Heading("3 Results"), Table(header, spanned(rows)),
        Heading("4 Conclusion"),
        Paragraph("Every calculated value is below the threshold. SAR testing is not required.")])


def exclusion_row(mode: str, mhz: int, measured: float, target: int, mm: int = 5, slip: bool = False) -> list[str]:
    """With `slip`, the power in dBm is copied into the column for mW."""
    power = target + 1 if slip else linear(target + 1)
    return [mode, str(mhz), f"{measured:.2f}", f"{target}±1", f"{target + 1:.1f}", f"{power:.2f}", str(mm),
            f"{power / mm * math.sqrt(mhz / 1000):.2f}", "3.0", "Yes"]


def earbuds() -> Report:
    return exclusion("ERT-26-0458-SAR", "Wireless earbuds", "EB-20", [
        exclusion_row("GFSK", 2402, 4.21, 4), exclusion_row("GFSK", 2441, 4.87, 4),
        exclusion_row("GFSK", 2480, 5.32, 5), exclusion_row("8DPSK", 2402, 2.64, 2),
        exclusion_row("8DPSK", 2480, 3.15, 3)])


def recorder() -> Report:
    return exclusion("ERT-26-0471-SAR", "Body-worn voice recorder", "VR-7", [
        exclusion_row("Bluetooth LE", 2402, 3.42, 3, 8), exclusion_row("Bluetooth LE", 2480, 3.77, 3, 8),
        exclusion_row("802.11b", 2437, 13.58, 13, 8, slip=True), exclusion_row("802.11g", 2437, 10.61, 10, 8)])


def calculation_sheet() -> str:
    out = io.StringIO()
    sheet = csv.writer(out, lineterminator="\n")
    sheet.writerow(["Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Tune-up power (mW)", "Antenna gain (dBi)",
                    "Distance (cm)", "Power density (mW/cm²)", "MPE limit (mW/cm²)", "Result"])
    for mode, mhz, dbm, dbi in [("LoRa", 902.3, 21.5, 1.2), ("Zigbee", 2405, 12.5, 2.1),
                                ("802.11b", 2437, 19.5, 3.4), ("802.11a", 5180, 16.5, 4.6)]:
        sheet.writerow([mode, mhz, dbm, f"{linear(dbm):.2f}", dbi, 20, f"{density(dbm, dbi):.4f}",
                        f"{density_limit(mhz):.2f}", "Pass"])
    return out.getvalue()


COVER_LETTER = """\
Sample Devices Inc.
1 Example Way, Anytown

14 April 2026

Subject: Request for confidentiality, FCC ID 2ZZXA-CS100

To whom it may concern:

Under 47 CFR 0.457 and 0.459, we ask that these exhibits be withheld from public inspection:

  1. Block diagram
  2. Schematics
  3. Operational description

They describe the design of our 2.4 GHz climate sensor, which we do not disclose to the public.

Regulatory Affairs, Sample Devices Inc.
"""


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    files = {"calculation-sheet.csv": calculation_sheet().encode(), "cover-letter.txt": COVER_LETTER.encode()}
    for name, report in {"sensor-mpe": sensor(), "gateway-mpe": gateway(), "earbuds-sar-exclusion": earbuds(),
                         "recorder-sar-exclusion": recorder()}.items():
        files[name + ".pdf"] = as_pdf(report, Style(gap=1, size=8))
        files[name + ".txt"] = as_text(report, Style(gap=2)).encode()
        if name.endswith("-mpe"):
            files[name + ".docx"] = as_docx(report)
    for name, content in files.items():
        (folder / name).write_bytes(content)


if __name__ == "__main__":
    main()
