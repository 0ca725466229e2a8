"""What reports quote before they calculate: limit tables, formulas and definitions. None of it is a claim."""
import math

import regulations
from typeset.model import LEFT, Formula, Table

FCC_GENERAL = [["0.3-1.34", "614", "1.63", "(100)*", "30"], ["1.34-30", "824/f", "2.19/f", "(180/f²)*", "30"],
               ["30-300", "27.5", "0.073", "0.2", "30"], ["300-1500", "~", "~", "f/1500", "30"],
               ["1500-100,000", "~", "~", "1.0", "30"]]
FCC_WORKERS = [["0.3-3.0", "614", "1.63", "(100)*", "6"], ["3.0-30", "1842/f", "4.89/f", "(900/f²)*", "6"],
               ["30-300", "61.4", "0.163", "1.0", "6"], ["300-1500", "~", "~", "f/300", "6"],
               ["1500-100,000", "~", "~", "5", "6"]]
RSS_LEVELS = [["10-20", "27.46", "0.0728", "2", "6"], ["20-48", "58.07/f^0.25", "0.1540/f^0.25", "8.944/f^0.5", "6"],
              ["48-300", "22.06", "0.05852", "1.291", "6"],
              ["300-6000", "3.142 f^0.3417", "0.008335 f^0.3417", "0.02619 f^0.6834", "6"],
              ["6000-15000", "61.4", "0.163", "10", "6"]]
EU_LEVELS = [["0.15-1 MHz", "87", "0.73/f", "0.92/f", "~"], ["1-10 MHz", "87/√f", "0.73/f", "0.92/f", "~"],
             ["10-400 MHz", "28", "0.073", "0.092", "2"],
             ["400-2000 MHz", "1.375 √f", "0.0037 √f", "0.0046 √f", "f/200"],
             ["2-300 GHz", "61", "0.16", "0.20", "10"]]
FIELD_HEADINGS = ["Frequency <range|band>\n(MHz)", "<Electric field|E-field|E> <strength|>\n(V/m)",
                  "<Magnetic field|H-field|H> <strength|>\n(A/m)"]


def quoted_table(house, headings, body):
    nothing = house.pick("no level", ["--", "/", "-", ""])
    comma = "," if house.has("decimal comma", 0) else "."
    return Table([[house.say(each).replace(" \n", "\n") for each in headings]],
                 [[nothing if cell == "~" else cell.replace(".", comma) for cell in row] for row in body])


def fcc_table(house):
    headings = [*FIELD_HEADINGS, "Power density\n(mW/cm²)", "Averaging time\n(<minutes|min>)"]
    general = FCC_GENERAL[house.pick("first limit row", [0, 0, 0, 2, 3]):]
    if house.has("occupational", 0) or house.has("quotes both tiers", 0.4):
        return quoted_table(house, headings, [["(A) Occupational / controlled exposure", *[LEFT] * 4], *FCC_WORKERS,
                                              ["(B) General population / uncontrolled exposure", *[LEFT] * 4],
                                              *general])
    return quoted_table(house, headings, general)


def quote(draft, block, chance=0.75):
    if draft.house.has(f"quotes {len(draft.blocks)}", chance):
        draft.blocks.append(block)


def far_field_formula(draft):
    if not draft.house.has("quotes the formula", 0.8):
        return
    draft.write("<The level is predicted with the far-field equation|The prediction uses free-space spreading|"
                "The Friis relation is applied>" + "<, as in OET Bulletin 65|>" * ("mpe" in draft.method.subject) + ":")
    name = draft.method.name
    draft.blocks.append(Formula(draft.say(
        "<E = √(30 × P × G) / d|E (V/m) = (30*P*G)^0.5 / r>" if name.endswith("field") else
        "<R = √(P × G / (4 × π × S))|R = sqrt(EIRP / (4πS))>" if name.endswith("distance") else
        "<S = PG / 4πR²|S = (P × G) / (4 × π × R²)|Pd = (Pout*G)/(4*pi*r^2)|S = EIRP / (4πd²)>")))
    draft.write("<Here P is the power fed to the antenna, G its gain as a number, and the distance is taken from its "
                "centre.|P: power into the antenna\nG: numeric gain over an isotropic source\nπ: 3.1416|Reflections "
                "are "
                "neglected.>")


def mpe(draft):
    tier = "occupational / controlled" if draft.house.has("occupational", 0) else "general population / uncontrolled"
    draft.write("<The limits for {tier} exposure in 47 CFR 1.1310 apply.|This evaluation follows 47 CFR 2.1091 and "
                "uses "
                "the {tier} limits of §1.1310, Table 1.|FCC Part 1.1310 sets the maximum permissible exposure (MPE). "
                "The "
                "{tier} tier is used.><| A transmitter counts as mobile under §2.1091 if people normally stay 20 cm or "
                "more from it.>", tier=tier)
    quote(draft, fcc_table(draft.house))
    if isinstance(draft.blocks[-1], Table):
        draft.write("<f is in MHz. A star marks a plane-wave equivalent.|f: frequency (MHz); *: equivalent plane wave>")
    far_field_formula(draft)


def rss_levels(draft):
    draft.write("<For Canada, the|The> reference levels of RSS-102 Issue {issue} for the <general public|uncontrolled "
                "environment> <apply|are used>.", issue=draft.house.pick("RSS issue", [5, 6]))
    quote(draft, quoted_table(draft.house, [*FIELD_HEADINGS, "Power density\n(W/m²)", "Period\n(minutes)"], RSS_LEVELS))


def d01(draft):
    house = draft.house
    draft.write("<KDB 447498 D01 v06, <section |clause |>4.3.1,|FCC KDB 447498 D01 <v06|v05r02>> <waives the SAR test|"
                "gives a SAR test exclusion> between 100 MHz and 6 GHz, at separations of 50 mm or less, <if|provided "
                "that>:")
    draft.blocks.append(Formula(draft.say(
        "<[(highest channel power with tune-up, mW) / (least separation, mm)] × √f(GHz)|(P in mW / d in mm) · √(f in "
        "GHz)|"
        "[P(mW) / D(mm)] * sqrt(F(GHz))> ≤ 3.0 <for 1-g SAR, or ≤ 7.5 for 10-g extremity SAR|(1-g) or 7.5 (10-g)>")))
    if house.has("recites rounding", 0.6):
        draft.write("<Power and distance go to the nearest mW and mm first, and the outcome to one decimal.|- Inputs "
                    "are "
                    "rounded to whole mW and mm\n- One decimal of the result is compared><\n| >A separation under 5 mm "
                    "<counts|is entered> as 5 mm.")
    if draft.method.name in ("d01_beyond_50", "d01_edges") or house.has("quotes clause b", 0.15):
        draft.write("Beyond 50 mm the threshold is the power allowed at 50 mm plus (d - 50 mm) × f(MHz)/150 mW up to "
                    "1500 MHz, or plus (d - 50 mm) × 10 mW above that.")
    if draft.method.name == "d01_below_100":
        draft.write("Below 100 MHz and within 50 mm, clause c) 2) takes half of the threshold at 100 MHz and 50 mm, "
                    "multiplied by 1 + log(100/f), with f in MHz.")
    distances = (5, 10, 15, 20, 25)
    quote(draft, Table([["MHz", *(f"{mm} mm" for mm in distances)]],
                       [[str(mhz), *(f"{3 * mm / math.sqrt(mhz / 1000):.0f}" for mm in distances)]
                        for mhz in (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800)]), 0.2)
    if isinstance(draft.blocks[-1], Table):
        draft.write("Appendix A: approximate 1-g exclusion thresholds in mW")
    draft.write("<The product is <worn on the wrist|held only in the hand>, so the 10-g extremity threshold applies.>"
                if house.has("extremity", 0) else
                "The product is <worn on the body|used against the head or body>, so the 1-g threshold applies.")


def one_milliwatt(draft):
    draft.write("<Under 47 CFR 1.1307(b)(3)(i)(A)|By the 1-mW exemption of §1.1307(b)(3)(i)(A) and KDB 447498 D04>, a "
                "source whose available time-averaged power is 1 mW or less needs no evaluation at any distance.")


def sar_based(draft):
    draft.write("<The SAR-based exemption of 47 CFR 1.1307(b)(3)(i)(B)|KDB 447498 D04 (SAR-based exemption, "
                "§1.1307(b)(3)(i)(B))> compares the greater of the time-averaged power and the ERP with Pth. It is "
                "valid "
                "from 0.5 cm to 40 cm and from 0.3 GHz to 6 GHz.")
    if draft.house.has("quotes the formula", 0.8):
        draft.blocks += map(Formula, ["Pth = ERP20cm × (d / 20 cm)^x up to 20 cm, and ERP20cm from there to 40 cm",
                                      "x = -log10(60 / (ERP20cm × √f))",
                                      "ERP20cm = 2040 f mW below 1.5 GHz, and 3060 mW above"])


def mpe_based(draft):
    draft.write("<The MPE-based exemption of 47 CFR 1.1307(b)(3)(i)(C)|Table 1 to §1.1307(b)(3)(i)(C)> sets a "
                "threshold "
                "for the ERP, provided that R is at least λ/2π. R is in metres and f in MHz.")
    quote(draft, quoted_table(draft.house, ["<Source frequency|Frequency> (MHz)", "Threshold ERP (<W|watts>)"], [
        ["0.3-1.34", "1920 R²"], ["1.34-30", "3450 R²/f²"], ["30-300", "3.83 R²"], ["300-1500", "0.0128 R² f"],
        ["1500-100,000", "19.2 R²"]]))


def rss_table(draft):
    issue = draft.house.pick("RSS issue", [5, 6])
    draft.write("RSS-102 Issue {issue}, {table}, exempts a device from SAR evaluation if the higher of its conducted "
                "power "
                "and e.i.r.p. is within the limit for its frequency and separation. <Limits between rows are "
                "interpolated."
                "|The limits are in mW.>" + " This device is limb-worn, so the limits are multiplied by 2.5."
                * draft.house.has("extremity", 0), issue=issue,
                table={5: "2.5.1 and Table 1", 6: "6.3 and Table 11"}[issue])
    quote(draft, Table([["Frequency\n(MHz)", *(f"{mm} mm" for mm in regulations.RSS_DISTANCES)]],
                       [[str(mhz), *map(str, row)]
                        for mhz, row in zip(regulations.RSS_FREQUENCIES, regulations.RSS_TABLES[issue])]))


def rss_eirp(draft):
    draft.write("<RSS-102 Issue 5, 2.5.2,|Section 6.6 of RSS-102 Issue 6> exempts a device used beyond 20 cm if its "
                "time-averaged e.i.r.p. is no more than:\n- 1 W below 20 MHz\n- 4.49/f^0.5 W from 20 MHz to 48 MHz\n"
                "- 0.6 W from 48 MHz to 300 MHz\n- <1.31 × 10^-2|0.0131> f^0.6834 W from 300 MHz to 6 GHz\n"
                "- 5 W from 6 GHz upwards")


def en_62311(draft):
    draft.write("<EN 62311:2008|EN IEC 62311:2020> is applied with the reference levels for the general public in "
                "<Council |>Recommendation 1999/519/EC.")
    quote(draft, quoted_table(draft.house, ["Frequency range", *FIELD_HEADINGS[1:], "B-field\n(µT)",
                                            "<Power density|Seq>\n(W/m²)"], EU_LEVELS))
    far_field_formula(draft)


def en_62479(draft):
    draft.write("<EN 62479:2010|EN 62479 and EN 50663>: equipment whose power stays within the low-power exclusion "
                "level "
                "meets the basic restrictions. The level for the general public, head and trunk, <applies|is 20 mW>.")
    quote(draft, Table([["Exposed group", "Part of body", "Pmax (mW)"]], [
        ["Public", "Head, trunk", "20"], ["Public", "Limbs", "40"], ["Workers", "Head, trunk", "100"],
        ["Workers", "Limbs", "200"]]), 0.4)


def sar(draft):
    draft.write("SAR was measured under 47 CFR 2.1093 and IEEE 1528. Each reading is scaled to the top of the tune-up "
                "range "
                "as KDB 447498 asks, and held to the 1-g limit for the general population.")
    quote(draft, Table([["Exposure", "Uncontrolled (W/kg)", "Controlled (W/kg)"]], [
        ["Whole body", "0.08", "0.4"], ["Peak over 1 g", "1.6", "8.0"], ["Extremities, 10 g", "4.0", "20.0"]]))


SUBJECTS = {"mpe": [mpe], "mpe and rss": [mpe, rss_levels], "rss density": [rss_levels, far_field_formula],
            "d01": [d01],
            "1 mW": [one_milliwatt], "sar-based": [sar_based], "mpe-based": [mpe_based], "rss table": [rss_table],
            "rss eirp": [rss_eirp], "en 62311": [en_62311], "en 62479": [en_62479], "sar": [sar]}


def requirements(draft):
    draft.heading("<Limits|Requirement|Applicable standard|Limits and method|Evaluation method|Rules applied>")
    for part in SUBJECTS[draft.method.subject]:
        part(draft)
