"""The methods of assessment, worked straight from the regulations. Each fills a sheet with a device that passes, and
gives the sentence that cites its regulation and the one that concludes."""
import math

BANDS = {
    "GFSK": [2402, 2441, 2480], "8DPSK": [2402, 2441, 2480], "BLE 1M": [2402, 2440, 2480],
    "802.11b": [2412, 2437, 2462], "802.11g": [2412, 2437, 2462], "802.11n HT20": [2412, 2437, 2462],
    "802.11a": [5180, 5240, 5825], "802.11ac VHT40": [5190, 5230, 5795], "Zigbee": [2405, 2440, 2475],
    "LoRa": [902.3, 914.9, 927.5], "LTE Band 5": [824.7, 836.5, 848.3], "WCDMA Band II": [1852.4, 1880, 1907.6],
}
POWER = ["Max. tune-up power", "Maximum output power", "Tune-up power", "Max. conducted power", "Max Power",
         "Output power to antenna"]
GAIN = ["Antenna gain", "Ant. Gain", "Gain", "Max. antenna gain"]
DISTANCE = ["Distance", "Separation distance", "Min. distance", "Test distance", "Evaluation distance"]
DENSITY = ["Power density", "Power Density (S)", "Calculated power density", "MPE result", "Pd"]
NO_SAR_TEST = "SAR testing is not required."


def linear(decibels):
    return [10 ** (value / 10) for value in decibels]


def channels(sheet, one_each=False):
    random = sheet.random
    frequencies = []
    for mode in random.sample(sorted(BANDS), random.randint(2 if one_each else 1, 4)):
        count = 1 if one_each else random.choice([1, 2, 3, 3])
        for frequency in sorted(random.sample(BANDS[mode], count)):
            sheet.modes.append(mode)
            frequencies.append(frequency)
    headings = ["Frequency", "Freq.", "Channel frequency", "Test Frequency"]
    if random.random() < 0.2:
        sheet.given(headings, "GHz", [frequency / 1000 for frequency in frequencies])
        return frequencies
    return sheet.given(headings, "MHz", frequencies)


def power_dbm(sheet, low, high):
    random = sheet.random
    levels = [random.randint(2 * low, 2 * high) / 2 for _ in sheet.modes]
    if random.random() < 0.6:
        return sheet.given(POWER, "dBm", levels, random.choice([1, 2]))
    if random.random() < 0.5:
        measured = [level - random.uniform(0.1, 1.8) for level in levels]
        sheet.given(["Measured power", "Conducted power"], "dBm", measured, 2)
    sign = random.choice(["±", " ± "])
    sheet.text(["Tune-up tolerance", "Target power", "Tune up"], "dBm", [f"{level - 1:g}{sign}1" for level in levels])
    return sheet.claim(["Max. tune-up power", "Maximum tune-up"], "dBm", levels)


def power_mw(sheet, levels, chance=0.85):
    heading = sheet.columns[-1].heading
    return sheet.maybe_claim(chance, [heading], "mW", linear(levels))


def gain_dbi(sheet, high=5):
    return sheet.given(GAIN, "dBi", sheet.by_mode(lambda: round(sheet.random.uniform(-2, high), 2)), 2)


def numeric_gain(sheet):
    gains = linear(gain_dbi(sheet))
    return sheet.maybe_claim(0.5, [sheet.columns[-1].heading], sheet.random.choice(["numeric", "linear"]), gains)


def distance(sheet, value, unit):
    if sheet.random.random() < 0.25:
        sheet.notes.append(f"The minimum separation distance is {value:g} {unit}.")
    else:
        sheet.given(DISTANCE, unit, [value] * len(sheet.modes))
    return value


def verdicts(sheet, word):
    if sheet.random.random() < 0.7:
        sheet.text(["Result", "Verdict"], "", [word] * len(sheet.modes))


def d01_value(sheet):
    frequencies = channels(sheet)
    powers = power_mw(sheet, power_dbm(sheet, 0, 7))
    mm = distance(sheet, sheet.random.choice([5, 5, 10, 15]), "mm")
    sheet.claim(["Calculated value", "Calculation result", "Exclusion value", "Calc. thresholds"], "",
                [power / mm * math.sqrt(mhz / 1000) for power, mhz in zip(powers, frequencies)])
    sheet.given(["Limit", "1-g SAR limit", "Exclusion threshold"], "", [3.0] * len(powers), 1)
    verdicts(sheet, "Pass")
    return "The 1-g SAR test exclusion of KDB 447498 D01 v06, section 4.3.1 a), is applied.", NO_SAR_TEST


def d01_threshold(sheet):
    frequencies = channels(sheet)
    power_mw(sheet, power_dbm(sheet, 0, 7), chance=1)
    mm = distance(sheet, sheet.random.choice([5, 10, 25]), "mm")
    sheet.claim(["SAR test exclusion threshold", "Threshold power", "Exclusion limit"], "mW",
                [3 * mm / math.sqrt(mhz / 1000) for mhz in frequencies])
    verdicts(sheet, "Pass")
    return "The power is compared with the 1-g SAR test exclusion threshold of KDB 447498 D01 v06.", NO_SAR_TEST


def mpe(sheet):
    random = sheet.random
    is_summed = random.random() < 0.35
    frequencies = channels(sheet, one_each=is_summed)
    powers = power_mw(sheet, power_dbm(sheet, 8, 22))
    gains = numeric_gain(sheet)
    cm = distance(sheet, random.choice([20, 20, 25, 30]), "cm")
    unit, scale = random.choice([("mW/cm²", 1), ("mW/cm2", 1), ("W/m²", 10)])
    densities = sheet.claim(DENSITY, unit, [scale * p * g / (4 * math.pi * cm**2) for p, g in zip(powers, gains)])
    limits = sheet.claim(["Limit", "MPE limit", "Power density limit"], unit,
                         [scale * min(1, mhz / 1500) for mhz in frequencies])
    if is_summed or random.random() < 0.3:
        sheet.claim(["Ratio", "MPE ratio"], "", [density / limit for density, limit in zip(densities, limits)])
    if is_summed:
        terms = sheet.columns[-1].cells
        total = f"{sum(map(float, terms)):.{len(terms[0].split('.')[1])}f}"
        sheet.after += ["The radios transmit simultaneously.", f"Sum of ratios = {' + '.join(terms)} = {total} < 1"]
        sheet.claims_after.append(total)
    verdicts(sheet, "Pass")
    return ("This mobile device is evaluated against the general population limits of 47 CFR 1.1310.",
            "The device complies with the MPE limits.")


def sar_based_threshold(mhz, cm):
    ghz = mhz / 1000
    at_20_cm = 2040 * ghz if ghz < 1.5 else 3060
    return at_20_cm * (cm / 20) ** -math.log10(60 / (at_20_cm * math.sqrt(ghz)))


def pth(sheet):
    frequencies = channels(sheet)
    levels = power_dbm(sheet, 0, 7)
    power_mw(sheet, levels, chance=1)
    erp = sheet.maybe_claim(0.6, ["ERP"], "dBm", [p + g - 2.15 for p, g in zip(levels, gain_dbi(sheet, 2))])
    sheet.claim(["ERP"], "mW", linear(erp))
    cm = distance(sheet, sheet.random.choice([1.5, 2, 2.5, 5, 10]), "cm")
    sheet.claim(["Pth", "Threshold Pth", "Exemption limit"], "mW", [sar_based_threshold(f, cm) for f in frequencies])
    verdicts(sheet, "Exempt")
    return ("The SAR-based exemption of 47 CFR 1.1307(b)(3)(i)(B) is applied.",
            "The device is exempt from routine evaluation.")


def erp_threshold(sheet):
    frequencies = channels(sheet)
    levels = power_dbm(sheet, 8, 22)
    erp = sheet.claim(["ERP"], "dBm", [p + g - 2.15 for p, g in zip(levels, gain_dbi(sheet))])
    unit, scale = sheet.random.choice([("W", 1), ("mW", 1000)])
    sheet.claim(["ERP"], unit, [scale * milliwatts / 1000 for milliwatts in linear(erp)])
    metres = distance(sheet, sheet.random.choice([0.2, 0.3, 0.5]), "m")
    sheet.claim(["Threshold ERP", "ERP threshold", "ERP limit"], unit,
                [scale * metres**2 * (0.0128 * mhz if mhz < 1500 else 19.2) for mhz in frequencies])
    verdicts(sheet, "Exempt")
    return ("The MPE-based exemption of 47 CFR 1.1307(b)(3)(i)(C) is applied.",
            "The device is exempt from routine evaluation.")


def rss_102(sheet):
    frequencies = channels(sheet)
    levels = power_dbm(sheet, 8, 22)
    name = [sheet.random.choice(["EIRP", "e.i.r.p."])]
    eirp = sheet.maybe_claim(0.7, name, "dBm", [p + g for p, g in zip(levels, gain_dbi(sheet))])
    unit, scale = sheet.random.choice([("W", 1), ("mW", 1000)])
    sheet.claim(name, unit, [scale * milliwatts / 1000 for milliwatts in linear(eirp)])
    sheet.claim(["Exemption limit", "Limit"], unit, [scale * 0.0131 * mhz**0.6834 for mhz in frequencies])
    verdicts(sheet, "Exempt")
    return ("The device is used more than 20 cm from people, so section 2.5.2 of ISED RSS-102 Issue 5 is applied.",
            "The device is exempt from routine RF exposure evaluation.")


def en_62311(sheet):
    frequencies = channels(sheet)
    levels = power_dbm(sheet, 8, 20)
    watts = sheet.maybe_claim(0.7, [sheet.columns[-1].heading], "W", [value / 1000 for value in linear(levels)])
    gains = numeric_gain(sheet)
    metres = distance(sheet, 0.2, "m")
    sheet.claim(["E-field strength", "Electric field", "Calculated E-field"], "V/m",
                [math.sqrt(30 * power * gain) / metres for power, gain in zip(watts, gains)])
    sheet.given(["Limit", "E-field limit", "Reference level"], "V/m",
                [61 if mhz > 2000 else 1.375 * math.sqrt(mhz) for mhz in frequencies], 2)
    verdicts(sheet, "Pass")
    return ("The field is assessed to EN 62311 against the reference levels of Recommendation 1999/519/EC.",
            "The device complies with the reference levels.")


def measured_sar(sheet):
    random = sheet.random
    channels(sheet)
    limits = sheet.by_mode(lambda: random.randint(28, 48) / 2)
    measured = [round(limit - random.uniform(0.1, 1.2), 2) for limit in limits]
    sheet.given(["Measured power", "Conducted power", "Average power"], "dBm", measured, 2)
    sheet.given(["Tune-up limit", "Max. tune-up power"], "dBm", limits, 2)
    factors = sheet.maybe_claim(0.8, ["Scaling factor", "Tune-up scaling factor"], "",
                                linear([limit - power for limit, power in zip(limits, measured)]))
    sars = sheet.given(["Measured SAR 1g", "Measured 1-g SAR"], "W/kg",
                       [round(random.uniform(0.1, 1.1), 3) for _ in limits], 3)
    sheet.claim(["Reported SAR 1g", "Scaled 1-g SAR"], "W/kg", [sar * factor for sar, factor in zip(sars, factors)])
    return ("Each measured SAR is scaled to the tune-up limit, as KDB 447498 D01 requires. The limit is 1.6 W/kg.",
            "The device complies with the SAR limit.")


METHODS = [d01_value, d01_threshold, mpe, mpe, pth, erp_threshold, rss_102, en_62311, measured_sar]
