"""Exhibits of invented applications, in the forms that laboratories and certification bodies give them."""
import math
import sys
from dataclasses import dataclass, replace

from command import TESTDATA, CommandTest

sys.path.insert(0, str(TESTDATA))
from typeset.docx import as_docx  # noqa: E402
from typeset.model import LEFT, UP, Heading, PageBreak, Paragraph, Report, Style, Table  # noqa: E402
from typeset.pdf import as_pdf  # noqa: E402
from typeset.text import as_text  # noqa: E402

FCC_ID = "2ZZXA-HB40"


@dataclass(frozen=True)
class Radio:
    name: str
    mode: str
    channels: tuple  # MHz
    dbm: float  # on the middle channel; the others are a little lower
    dbi: float

    def rows(self):
        return [(mhz, self.dbm - drop) for mhz, drop in zip(self.channels, (0.41, 0, 0.73))]

    @property
    def span(self):
        return f"{self.channels[0]}-{self.channels[-1]} MHz"

    def but(self, **changes):
        return replace(self, **changes)


WIFI = Radio("WLAN 2.4 GHz", "802.11b", (2412, 2437, 2462), 17.26, 2.5)
WIFI5 = Radio("WLAN 5 GHz", "802.11a", (5745, 5785, 5825), 14.38, 4.1)
BLE = Radio("Bluetooth LE", "BLE 1M", (2402, 2440, 2480), 4.62, 1.3)
LORA = Radio("LoRa", "LoRa", (902.3, 908.7, 914.9), 19.54, 0.8)


def linear(decibels):
    return 10 ** (decibels / 10)


def density(dbm, dbi, cm=20):
    return linear(dbm + dbi) / (4 * math.pi * cm**2)


def keys(*rows):
    return Table([], [list(row) for row in rows], is_list=True)


def paper(title, *blocks):
    return Report("Example Radio Test Laboratory", "ERT-26-0871", title, list(blocks))


def identity(fcc_id, model="HB-40"):
    return [("Applicant", "Sample Devices Inc."), ("Product", "Home hub"), ("Model", model), ("FCC ID", fcc_id)]


def mpe_section(radios, cm=20, power="Output power", together=False, slip=1):
    rows, ratios = [], []
    for radio in radios:
        value, limit = density(radio.dbm, radio.dbi, cm), min(1, radio.channels[1] / 1500)
        ratios.append(value / limit)
        rows.append([radio.name, str(radio.channels[1]), f"{radio.dbm:.2f}", f"{radio.dbi:.2f}", str(cm),
                     f"{value * (slip if not rows else 1):.5f}", f"{limit:.3f}"] + [f"{ratios[-1]:.4f}"] * together)
    header = ["Radio", "Frequency\n(MHz)", f"{power}\n(dBm)", "Antenna gain\n(dBi)", "Distance\n(cm)",
              "Power density\n(mW/cm²)", "Limit\n(mW/cm²)"] + ["MPE ratio"] * together
    total = " + ".join(f"{ratio:.4f}" for ratio in ratios)
    summed = Paragraph(f"The radios can transmit simultaneously.\nSum of MPE ratios = {total} = {sum(ratios):.4f} < 1")
    return [Paragraph("The power density S = P G / (4 π R²) is held against the limit of 47 CFR 1.1310 for the general "
                      "population."), Table([header], rows), *[summed] * together,
            Paragraph("The device complies with the FCC RF exposure requirements.")]


def mpe_report(*radios, fcc_id=FCC_ID, model="HB-40", remark="", **options):
    return paper("RF Exposure Evaluation Report", Heading("1 General information"), keys(*identity(fcc_id, model)),
                 *[Paragraph(remark)] * bool(remark), Heading("2 MPE calculation"), *mpe_section(radios, **options))


def exclusion_report(radio, mm=5):
    mhz, mw = radio.channels[1], linear(radio.dbm)
    return paper(
        "SAR Test Exclusion Report", keys(*identity(FCC_ID)),
        Paragraph("By KDB 447498 D01 v06, 4.3.1, the 1-g SAR test is excluded if (power / distance) × √f ≤ 3.0."),
        Table([[
            "Mode", "Frequency\n(MHz)", "Max. power\n(dBm)", "Max. power\n(mW)", "Distance\n(mm)", "Calculated\nvalue",
            "Limit"
        ]], [[
            radio.mode,
            str(mhz), f"{radio.dbm:.2f}", f"{mw:.3f}",
            str(mm), f"{mw / mm * math.sqrt(mhz / 1000):.3f}", "3.0"
        ]]), Paragraph("SAR testing is not required."))


def sar_report(*measured, mm=10):
    rows = [["802.11b", side, str(mm), "2437", "16.50", "17.50", "1.259", f"{value:.3f}", f"{value * linear(1):.3f}"]
            for side, value in zip(("Front", "Back", "Edge"), measured)]
    return paper(
        "SAR Test Report", keys(*identity(FCC_ID)), Heading("2 SAR test results"),
        Table([[
            "Mode", "Position", "Distance\n(mm)", "Frequency\n(MHz)", "Measured\npower (dBm)", "Tune-up\nlimit (dBm)",
            "Scaling\nfactor", "Measured\n1-g SAR\n(W/kg)", "Reported\n1-g SAR\n(W/kg)"
        ]], rows), Paragraph("The device complies with the SAR limit of 1.6 W/kg of 47 CFR 2.1093."))


# The ways in which laboratories set out an output power.

def by_mode(radio, detector):
    return [
        Table([["Test mode", "Frequency\n(MHz)", f"{detector} output\npower (dBm)".strip(), "Limit\n(dBm)", "Result"]],
              [[UP if at else radio.mode, str(mhz), f"{dbm:.2f}", "30.00", "Pass"]
               for at, (mhz, dbm) in enumerate(radio.rows())])
    ]


def as_a_test_system_prints(radio, detector):
    return [
        Table([[
            "TestMode", "Antenna", "Freq[MHz]", "Set Power", f"{detector} Result[dBm]".strip(), "Limit[dBm]", "Verdict"
        ]], [[radio.mode, "Ant1", str(mhz), "44", f"{dbm:.2f}", "<=30", "PASS"] for mhz, dbm in radio.rows()])
    ]


def under_a_caption(radio, detector):
    return [
        Paragraph(radio.mode),
        Table([["Chan.", "Chan. Freq.\n(MHz)", f"{detector} Power".strip(), LEFT, "Power Limit\n(dBm)", "Margin\n(dB)"],
               [UP, UP, "(mW)", "(dBm)", UP, UP]],
              [[str(1 + 5 * at), str(mhz), f"{linear(dbm):.3f}", f"{dbm:.2f}", "30", f"{30 - dbm:.2f}"]
               for at, (mhz, dbm) in enumerate(radio.rows())])
    ]


def by_channel_name(radio, detector):
    return [Paragraph(f"{radio.mode} mode"),
            Table([["Test channel", f"{detector} Conducted Power (dBm)".strip(), "Limit (dBm)", "Result"]],
                  [[name, f"{dbm:.2f}", UP if at else "30.00", UP if at else "Pass"]
                   for at, (name, (_, dbm)) in enumerate(zip(("Lowest", "Middle", "Highest"), radio.rows()))])]


def transposed(radio, detector):
    return [Table([[radio.mode, *(f"{mhz} MHz" for mhz in radio.channels)]],
                  [[f"{detector} conducted power (dBm)".strip(), *(f"{dbm:.2f}" for _, dbm in radio.rows())],
                   ["Power limit (dBm)", "30.00", "30.00", "30.00"]])]


def in_a_sentence(radio, detector):
    return [Paragraph(f"The highest {detector.lower()} output power of {radio.name} was {radio.dbm:.2f} dBm.")]


POWER_TABLES = [by_mode, as_a_test_system_prints, under_a_caption, by_channel_name, transposed, in_a_sentence]


def other_tests(radio):
    """Each has levels above any output power or gain, which are none."""
    mhz = radio.channels[1]
    return [
        PageBreak(),
        Heading("5 Power spectral density"),
        Table([["Mode", "Frequency (MHz)", "Result (dBm)", "Total power (dBm)", "PSD (dBm/3kHz)", "Limit"]],
              [[radio.mode, str(mhz), "27.11", "28.35", "26.52", "8"]]),
        Heading("6 Radiated spurious emissions"),
        Paragraph("The emissions in the restricted bands of 15.205 meet 15.209, and so does the band edge. They were "
                  "measured on a turntable by ANSI C63.10, with a quasi-peak detector below 1 GHz."),
        Table([["Frequency\n(MHz)", "Pol.", "S.G. level\n(dBm)", "Antenna gain\n(dBi)", "EIRP\n(dBm)", "Limit\n(dBm)"]],
              [["1732.50", "H", "-51.20", "11.40", "-39.80", "-13.00"],
               ["5197.50", "V", "-55.70", "12.90", "-42.80", "-13.00"]]),
        Heading("7 Test equipment"),
        Table([["Instrument", "Description", "Cal. due"]],
              [["Horn antenna", "Gain 15.5 dBi", "2027-02-01"],
               ["Amplifier", "Gain 40 dB, output power 33 dBm", "2027-02-01"]])
    ]


def radio_report(*radios, table=by_mode, detector="", fcc_id=FCC_ID, model="HB-40", results=None, rows=(), closing=()):
    def each(value):
        return "\n".join(f"{radio.name}: {value(radio)}" for radio in radios)
    return paper(
        "FCC Part 15 Test Report", Heading("1 General information"),
        keys(*identity(fcc_id, model), ("Operating frequency", each(lambda radio: radio.span)),
             ("Antenna gain", each(lambda radio: f"{radio.dbi:.2f} dBi")), ("Power supply", "DC 12 V, 24 W"),
             ("GPS antenna gain", "28 dBi"), *rows), Heading("3 Antenna requirement"),
        Paragraph("If an antenna of a gain greater than 6 dBi is used, the power shall be reduced by the excess."),
        Heading("4 Conducted output power"),
        Paragraph("The maximum conducted output power shall not exceed 1 W (30 dBm)."),
        *(results or [block for radio in radios for block in table(radio, detector)]), *other_tests(radios[0]),
        *closing)


def field_report(mhz, dbuv):
    return paper(
        "FCC Part 15 Test Report", Heading("1 General information"),
        keys(*identity(FCC_ID), ("Operating frequency", f"{mhz} MHz")), Heading("2 Radiated emissions"),
        Paragraph("The spurious emissions meet 15.209 in the restricted bands of 15.205; ANSI C63.10 was followed."),
        Table([[
            "Frequency\n(MHz)", "Reading\n(dBµV)", "Factor\n(dB/m)", "Level\n(dBµV/m)", "Limit\n(dBµV/m)", "Detector"
        ]], [[str(mhz), f"{dbuv - 18.2:.2f}", "18.20", f"{dbuv:.2f}", "114.00", "Peak"],
             [f"{2 * mhz:.2f}", "91.10", "24.30", "115.40", "74.00", "Peak"]]))


KEEP_20_CM = ("This equipment complies with FCC radiation exposure limits. It should be installed and operated with a "
              "minimum distance of 20 cm between the radiator and your body.")


def manual(statement=KEEP_20_CM, fcc_id=FCC_ID):
    return paper(
        "User Manual",
        Paragraph("Thank you for choosing the hub. Press and hold the button to turn on. "
                  "Its size is 90 x 60 x 18 mm. Keep it 5 cm from any wall."), Heading("9 Regulatory notices"),
        Paragraph(f"FCC ID: {fcc_id}"),
        Paragraph("This device may not cause harmful interference. Reorient or relocate the receiving antenna. "
                  "Persons with a pacemaker should keep the antenna at least 15 cm from the body."),
        Paragraph(statement))


def antenna_sheet(*gains):
    return paper("Antenna Specification", keys(("Type", "PCB dipole"), ("Impedance", "50 ohm"), ("VSWR", "2.0 max.")),
                 Paragraph("Return loss and radiation pattern were measured in free space."),
                 Table([["Frequency (MHz)", "Efficiency (%)", "Directivity (dBi)", "Peak gain (dBi)"]],
                       [[str(mhz), "61.5", f"{dbi + 2.11:.2f}", f"{dbi:.2f}"] for mhz, dbi in gains]))


def grant(*radios, notes="Output power listed is conducted.", fcc_id=FCC_ID):
    rows = [["15C", f"{radio.channels[0]:.1f} - {radio.channels[-1]:.1f}", f"{linear(radio.dbm) / 1000:.4f}"]
            for radio in radios]
    return paper("GRANT OF EQUIPMENT AUTHORIZATION", Paragraph("Date of Grant: 03/02/2026\nNOT TRANSFERABLE"),
                 Paragraph(f"FCC IDENTIFIER: {fcc_id}\nName of Grantee: Sample Devices Inc."),
                 Table([["FCC Rule Parts", "Frequency\nRange (MHZ)", "Output\nWatts"]], rows), Paragraph(notes))


def letter():
    return paper(
        "Request for confidentiality", Paragraph(f"FCC ID: {FCC_ID}"),
        Paragraph("Under 47 CFR 0.459 we hereby request that the schematics, the block diagram and the user manual "
                  "be withheld, as they hold trade secrets."), Paragraph("Sincerely,\nSample Devices Inc."))


def description():
    return paper("Operational Description", Paragraph("A 40 MHz crystal clocks the radio, which feeds a PCB antenna."))


FORMS = {"ruled.pdf": as_pdf, "unruled.pdf": lambda report: as_pdf(report, Style(rules="none", align="left")),
         "txt": lambda report: as_text(report, Style(rules="none")), "docx": as_docx}


class ApplicationTest(CommandTest):
    def file(self, *papers, form="txt", folder="filing"):
        """Writes an application, whose files are called 0, 1 and so on."""
        for old in (self.folder / folder).glob("*"):
            old.unlink()
        for at, each in enumerate(papers):
            self.write(f"{folder}/{at}.{form}", FORMS[form](each))
        return folder

    def application(self, *papers, form="txt", options=()):
        (only,) = self.result("--application", self.file(*papers, form=form), *options)["applications"]
        return only

    def assert_raises_only(self, application, *expected):
        """Each is "severity rule"; notes are left out."""
        raised = [each for each in application["findings"] if each["severity"] != "note"]
        self.assertEqual([f"{each['severity']} {each['rule'].removeprefix('application.')}" for each in raised],
                         list(expected), [each["message"] for each in raised] + application["gaps"])
        return raised[0] if raised else None

    def assert_gap(self, application, words):
        self.assertIn(words, " ".join(gap["reason"] for gap in application["gaps"]))


def stated(finding):
    return [place["stated"] for place in finding["places"]]


def notes(application):
    return [each["rule"].removeprefix("application.") for each in application["findings"] if each["severity"] == "note"]
