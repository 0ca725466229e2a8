"""The methods of evaluation. Each fills in one row."""
from dataclasses import dataclass, field

import regulations
import transmitter as tx
from figures import GREATER, WHOLE, Digits, Figure
from house import require

FAR = (20, 20000)  # mm over which the far-field formulas are used
LOWER, UPPER = 0, 1  # the edges of a band


def far_field(row, unit):
    """The power density, by one of the routes that laboratories take, and the EIRP behind it."""
    house = row.house
    length, linear = ("m", "W") if unit == "W/m2" else ("cm", "mW")
    pi = house.pick("pi", ["pi"] * 6 + ["3.14", "3.1416"])
    if house.pick("power source", tx.SOURCES) == "emission" or house.has("through EIRP", 0.45):
        operands = [row.convert(tx.mean_eirp(row, 0.9), linear, 0.75)]
        top, slips = "{0}", {}
    else:
        level = row.convert(tx.averaged(row, tx.after_cable(row, tx.power(row))), linear, 0.75)
        operands = [level, row.convert(tx.gain(row), "numeric", 0.6)]
        top, slips = "{0}*{1}", {}
        if operands[1].value() > 1.05:
            slips = {"gain left out": "{0}/(4*pi*{2}^2)", "dBi as numeric": "{0}*10*log10({1})/(4*pi*{2}^2)"}
    r = f"{{{len(operands)}}}"
    slips |= {"distance not squared": f"{top}/(4*pi*{r})", "pi left out": f"{top}/(4*{r}^2)",
              "four left out": f"{top}/(pi*{r}^2)"}
    formula = f"30*{top}/(377*{r}^2)" if house.has("through 377", 0.1) else f"{top}/(4*{pi}*{r}^2)"
    separation = tx.distance(row, length, FAR)
    row.stage = "result"
    return row.work("density", unit, formula, *operands, separation, slips=slips)


def fcc_limit(row, mhz, unit="mW/cm2", chance=0.92):
    is_occupational = row.house.has("occupational", 0)
    formula = regulations.fcc_density(mhz, is_occupational)
    slips = {"limit of another band": "5" if is_occupational else "1"}
    if not is_occupational:
        slips["occupational limit"] = regulations.fcc_density(mhz, True)
    scale = "*10" * (unit == "W/m2")
    return row.limit("density_limit", unit, formula + scale, row.convert(row.frequency, "MHz"), chance=chance,
                     slips={name: each + scale for name, each in slips.items()})


def mpe(row):
    mhz = tx.frequency(row, LOWER)
    unit = row.house.pick("density unit", ["mW/cm2"] * 9 + ["W/m2"])
    density = far_field(row, unit)
    row.convert(density, "W/m2" if unit == "mW/cm2" else "mW/cm2", 0.06)
    limit = fcc_limit(row, mhz, unit)
    row.expose(density, limit)
    row.work("safe_distance", row.distance.unit, "{0}*sqrt({1}/{2})", row.distance, density, limit, chance=0.07,
             digits=Digits(2, 3))
    if len(row.gains) == 1 and row.gains[0].unit == "dBi" and not row.house.has("has chains", 0):
        row.work("allowed_gain", "dBi", "{0}+10*log10({2}/{1})", row.gains[0], density, limit, chance=0.06)


def mpe_distance(row):
    mhz = tx.frequency(row, LOWER)
    radiated = row.convert(tx.mean_eirp(row, 0.7), "mW", 0.7)
    row.stage = "result"
    limit = fcc_limit(row, mhz, chance=1)
    boundary = row.work("safe_distance", "cm", "sqrt({0}/(4*pi*{1}))", radiated, limit,
                        slips={"root left out": "{0}/(4*pi*{1})", "pi left out": "sqrt({0}/(4*{1}))"})
    row.expose(boundary, tx.distance(row, "cm", FAR), 2, ratio_chance=0)


def electric_field(row):
    if row.house.has("through EIRP", 0.35):
        operands = [row.convert(tx.mean_eirp(row, 0.9), "W", 0.8)]
    else:
        level = row.convert(tx.averaged(row, tx.power(row)), "W", 0.8)
        operands = [level, row.convert(tx.gain(row), "numeric", 0.6)]
    top = "*".join(f"{{{index}}}" for index in range(len(operands)))
    r = f"{{{len(operands)}}}"
    separation = tx.distance(row, "m", FAR)
    row.stage = "result"
    return row.work("field", "V/m", f"sqrt(30*{top})/{r}", *operands, separation,
                    slips={"root left out": f"30*{top}/{r}", "distance under the root": f"sqrt(30*{top}/{r})"})


def mpe_field(row):
    mhz = tx.frequency(row, LOWER)
    density = row.work("density", "mW/cm2", "{0}^2/3770", electric_field(row), slips={"W/m² as mW/cm²": "{0}^2/377"})
    row.expose(density, fcc_limit(row, mhz))


def rss_limit(row, mhz):
    return row.limit("density_limit", "W/m2", regulations.rss_density(mhz), row.convert(row.frequency, "MHz"), chance=1,
                     slips={"limit of another band": "10"})


def mpe_and_rss(row):
    mhz = tx.frequency(row, LOWER)
    density = far_field(row, "mW/cm2")
    row.regime = row.entry_of(density).regime = "FCC"
    row.expose(density, fcc_limit(row, mhz, chance=1), ratio_chance=0.5)
    row.regime = row.house.pick("Canada", ["ISED", "ISED", "IC", "RSS-102"])
    row.expose(row.convert(density, "W/m2", 1), rss_limit(row, mhz), ratio_chance=0.5)


def rss_density(row):
    mhz = tx.frequency(row, LOWER)
    row.expose(far_field(row, "W/m2"), rss_limit(row, mhz))


def rss_eirp(row):
    mhz = tx.frequency(row, LOWER)
    unit = row.house.pick("compared in", ["W", "W", "mW"])
    radiated = row.convert(tx.mean_eirp(row, 0.85), unit, 1)
    row.stage = "result"
    scale = "*1000" * (unit == "mW")
    row.expose(radiated, row.limit("threshold", unit, regulations.rss_eirp(mhz) + scale,
                                   row.convert(row.frequency, "MHz"), chance=1,
                                   slips={"limit of another band": "5" + scale}))


def greater_of(row, level, radiated):
    """The greater of the port's power and the radiated one, in mW."""
    both = [row.convert(level, "mW", 1), row.convert(radiated(), "mW", 1)]
    row.stage = "result"
    return row.work("greater", "mW", GREATER, *both, chance=0.5, digits=max(both, key=Figure.value).digits,
                    slips={"the lesser taken": "min({0},{1})"})


def rss_table(row):
    house = row.house
    mhz = tx.frequency(row, UPPER)
    require(mhz <= 5800, "above the table")
    level = tx.averaged(row, tx.power(row))
    compared = greater_of(row, level, lambda: tx.eirp(row, level, 0.8))
    mm = max(5, row.device.distance)
    tx.distance(row, "mm", (mm, mm))
    issue = house.pick("RSS issue", [5, 6])
    factor = "*2.5" * house.has("extremity", 0)
    cells = regulations.rss_cells(issue, mhz, mm)
    line = regulations.rss_interpolated(issue, mhz, mm)
    readings = [f"({line}){factor}" if factor else line] + [f"{mw}{factor}" for _, mw in cells]
    nearby = [f"{mw}{factor}" for at, mw in cells if abs(at - mhz) <= 50]
    formula = nearby[0] if nearby and house.has("nearest row", 0.5) else readings[0]
    farther = regulations.rss_interpolated(issue, mhz, mm + 5)
    limit = row.work("threshold", "mW", formula, row.convert(row.frequency, "MHz"), readings=tuple(readings),
                     digits=Digits(2, is_trimmed=True), slips={"column of another distance": f"({farther}){factor}"})
    strict = row.work("greater", "mW", f"{{0}}*{{1}}/({readings[0].replace('{0}', '{2}')})", compared, limit,
                      row.convert(row.frequency, "MHz"), chance=0)
    row.expose(compared, limit, ratio_chance=0.15, stricter=strict)


def en_62311_field(row):
    mhz = tx.frequency(row, LOWER)
    strength = electric_field(row)
    row.expose(strength, row.limit("field_limit", "V/m", regulations.eu_field(mhz), row.convert(row.frequency, "MHz"),
                                   slips={"limit of another band": "61", "occupational limit": "137"}), 2,
               ratio_chance=0.12)


def en_62311_density(row):
    mhz = tx.frequency(row, LOWER)
    density = far_field(row, "W/m2")
    row.expose(density, row.limit("density_limit", "W/m2", regulations.eu_density(mhz),
                                  row.convert(row.frequency, "MHz"),
                                  slips={"limit of another band": "10", "occupational limit": "50"}))


def en_62479(row):
    tx.frequency(row, LOWER)
    radiated = row.convert(tx.mean_eirp(row, 0.9), "mW", 1)
    row.stage = "result"
    limit = row.limit("threshold", "mW", "20", digits=Digits(0), slips={"occupational limit": "100"})
    stricter = None
    if row.peak:  # the standard lets the port's power be compared instead
        stricter = row.work("greater", "mW", "{0}/min(1,{1})", radiated, row.convert(row.gains[0].forms.get(
            "dBi", row.gains[0]), "numeric"), chance=0)
    row.expose(radiated, limit, ratio_chance=0.05, stricter=stricter)


def one_milliwatt(row):
    tx.frequency(row, LOWER)
    level = row.convert(tx.averaged(row, tx.power(row)), "mW", 1)
    row.stage = "result"
    row.expose(level, row.limit("threshold", "mW", "1", digits=Digits(row.house.pick("decimals of 1 mW", [0, 1, 2]))),
               ratio_chance=0)


def sar_based(row):
    mhz = tx.frequency(row, UPPER if row.device.distance < 200 and row.band.edges[0] > 1500 else LOWER, "GHz")
    level = tx.averaged(row, tx.power(row))
    compared = greater_of(row, level, lambda: tx.erp(row, level))
    mm = max(5, row.device.distance)
    separation = tx.distance(row, "cm", (5, 199) if mm < 200 else (200, 400))
    slips = {"threshold at 20 cm": regulations.sar_threshold(mhz, 20), "threshold of another band": "3060"}
    row.expose(compared, row.limit("threshold", "mW", regulations.sar_threshold(mhz, mm / 10),
                                   row.convert(row.frequency, "GHz"), separation, chance=1, slips=slips))


def mpe_based(row):
    mhz = tx.frequency(row, LOWER)
    unit = row.house.pick("compared in", ["W", "mW"])
    radiated = row.convert(tx.erp(row, tx.averaged(row, tx.after_cable(row, tx.power(row)))), unit, 1)
    metres = tx.distance(row, "m", (max(50, 48000 / mhz), 20000))
    row.stage = "result"
    megahertz = row.convert(row.frequency, "MHz")
    row.work("near_field", "m", "299.79/{0}/(2*pi)", megahertz, chance=0.2, digits=Digits(3, 2))
    scale = "*1000" * (unit == "mW")
    formula = regulations.erp_threshold(mhz) + scale
    slips = {"threshold of another band": "19.2*{1}^2" + scale, "distance not squared": formula.replace("^2", "")}
    row.expose(radiated, row.limit("threshold", unit, formula, megahertz, metres, chance=1, slips=slips))


def d01_numeric(row):
    return "7.5" if row.house.has("extremity", 0) else "3.0"


def d01_value(row, level, separation):
    house = row.house
    ghz = row.convert(row.frequency, "GHz")
    formula, by_the_book = "{0}/{1}*sqrt({2})", "round({0})/{1}*sqrt({2})"
    slips = {"root left out": "{0}/{1}*{2}", "divided by the root": "{0}/{1}/sqrt({2})",
             "frequency left out": "{0}/{1}",
             "dBm as mW": "10*log10({0})/{1}*sqrt({2})"}
    rounds = house.has("rounds milliwatts", 0.12)
    require(not rounds or level.value() > 0.6, "rounds to nothing")
    used = row.work(level.term, "mW", WHOLE, level, chance=0) if rounds else level
    digits = Digits(1, 1) if rounds or house.has("one decimal", 0.15) else Digits(house.pick("decimals", [2, 2, 3, 4]),
                                                                                  2)
    value = row.work("exclusion", "", formula, used, separation, ghz, slips=slips, readings=(by_the_book,),
                     digits=digits)
    other = row.work("exclusion", "", formula if rounds else by_the_book, level, separation, ghz, chance=0)
    limit = row.limit("exclusion_limit", "", d01_numeric(row), digits=Digits(house.pick("decimals of 3.0", [1, 1, 2])),
                      slips={"threshold for extremities": "7.5"}, chance=0.85)
    share = None
    if house.has("estimates SAR", 0):
        share = row.work("estimated_sar", "W/kg", "{0}/{1}*sqrt({2})/7.5", level, separation, ghz, chance=0.7,
                         slips={"divisor of 10-g": "{0}/{1}*sqrt({2})/18.75"})
    row.expose(value, limit, share=share, ratio_chance=0, stricter=other)


def d01_power(row, level, separation, mhz):
    mm = separation.value()
    formula = regulations.d01_threshold(mhz, mm, d01_numeric(row))
    operands = row.convert(row.frequency, "GHz"), separation, row.convert(row.frequency, "MHz")
    slips = {"threshold for extremities": regulations.d01_threshold(mhz, mm, "7.5"),
             "root left out": formula.replace("/sqrt({0})", ""), "50 mm not taken off": formula.replace("-50", "")}
    digits = Digits(row.house.pick("decimals of threshold", [0, 1, 2, 2, 3]), 3)
    limit = row.limit("threshold", "mW", formula, *operands, chance=1, slips=slips, digits=digits)
    row.expose(level, limit, ratio_chance=0.05, stricter=row.work(level.term, "mW", WHOLE, level, chance=0))


def d01(row, as_power=False, millimetres=None):
    mm = millimetres or row.device.distance
    mhz = tx.frequency(row, UPPER, "GHz" if row.channel.frequency >= 100 else "MHz")
    as_power = as_power or mm > 50 or mhz < 100
    level = row.convert(tx.averaged(row, tx.power(row)), "mW", 1 if as_power or millimetres else 0.85)
    if not row.gains and row.house.has("prints unused gain", 0.2):
        tx.gain(row)
    separation = tx.distance(row, "mm", (5, 50) if mm <= 50 else (51, 199), mm)
    row.stage = "result"
    if as_power:
        d01_power(row, level, separation, mhz)
    else:
        d01_value(row, level, separation)


def d01_threshold(row):
    d01(row, as_power=True)


def d01_edges(row):
    steps = {"Front": (0, 0), "Back": (0, 12), "Left edge": (15, 75), "Top edge": (60, 150)}[row.position]
    d01(row, millimetres=row.device.distance + row.house.random(row.position + row.band.radio.name).randint(*steps))


def measured_sar(row):
    house, channel = row.house, row.channel
    tx.frequency(row, LOWER)
    if house.has("prints gap"):
        row.give("distance", "mm", row.device.distance, span=(row.device.distance,) * 2)
    row.stage = "result"
    measured = row.give("measured", "dBm", channel.measured, 2, span=(-20, channel.top))
    top = row.give("top", "dBm", channel.top, house.pick("decimals declared", [1, 2]), span=(channel.top, 40))
    factors = [row.work("scaling", "", "10^(({1}-{0})/10)", measured, top, chance=0.85,
                        slips={"20 log for 10": "10^(({1}-{0})/20)", "inverted": "10^(({0}-{1})/10)"})]
    if house.has("scales for duty", 0.4):
        percent = row.band.duty if row.band.duty > 70 else 100
        factors.append(row.work("duty_scaling", "", "100/{0}", row.give("duty", "%", percent, span=(20, 100)),
                                chance=0.8))
    if house.has("prints drift", 0.4):
        row.give("drift", "dB", (channel.absorption[row.position] * 7 % 1 - 0.5) * 0.3, 2)
    watts = 10 ** (channel.measured / 10) / 1000 * (1 if channel.band.plan.power[0] > 20 else 4)
    sar = row.give("sar", "W/kg", max(0.011, channel.absorption[row.position] * watts), 3, span=(0.002, 9))
    formula = "*".join(f"{{{index}}}" for index in range(len(factors) + 1))
    reported = row.work("reported_sar", "W/kg", formula, sar, *factors, digits=Digits(house.pick("SAR", [2, 3, 3]), 2),
                        slips={"not scaled": "{0}", "divided by the factor": "{0}/{1}"})
    row.expose(reported, row.limit("sar_limit", "W/kg", "1.6", chance=0.3, digits=Digits(1)), share=reported,
               ratio_chance=0, regime=row.position)


@dataclass(frozen=True)
class Method:
    name: str
    fill: object
    subject: str  # which sentences and quotations go with it
    fittings: tuple  # of device.FITTINGS
    distances: tuple  # mm
    weight: int  # how common it is
    adds: bool = True  # whether its exposures are summed over radios
    habits: dict = field(default_factory=dict)  # that it leaves no choice in
    has_positions: bool = False


MOBILE = (200,) * 9 + (250, 300, 220, 400, 500)
CLOSE = (5,) * 8 + (1, 2, 3, 8, 10, 10, 15, 20, 25)
MAINS = ("mobile",) * 12 + ("wideband", "radiated")
WORN = ("portable",) * 6 + ("radiated",)
METHODS = [
    Method("mpe", mpe, "mpe", MAINS, MOBILE, 22),
    Method("mpe_mimo", mpe, "mpe", ("mobile",), MOBILE, 5, habits={"has chains": True}),
    Method("mpe_occupational", mpe, "mpe", ("land mobile",), (500, 600, 900, 1000), 2, habits={"occupational": True}),
    Method("mpe_distance", mpe_distance, "mpe", ("mobile", "mobile", "land mobile"), MOBILE, 4, adds=False),
    Method("mpe_field", mpe_field, "mpe", ("mobile",), MOBILE, 2),
    Method("mpe_and_rss", mpe_and_rss, "mpe and rss", ("mobile",), MOBILE, 4),
    Method("d01", d01, "d01", WORN, CLOSE, 15),
    Method("d01_extremity", d01, "d01", WORN, CLOSE, 3, habits={"extremity": True}),
    Method("d01_threshold", d01_threshold, "d01", WORN, CLOSE, 4),
    Method("d01_beyond_50", d01, "d01", ("portable", "tablet"), (55, 60, 75, 80, 100, 120, 150), 2),
    Method("d01_below_100", d01, "d01", ("below 100 MHz",), (5, 5, 10, 20), 1),
    Method("d01_edges", d01_edges, "d01", ("tablet", "portable"), (5, 5, 8, 12), 2, adds=False, has_positions=True),
    Method("one_milliwatt", one_milliwatt, "1 mW", ("tiny", "radiated"), (5,), 3, adds=False),
    Method("sar_based", sar_based, "sar-based", WORN, CLOSE + (50, 100), 6),
    Method("sar_based_mobile", sar_based, "sar-based", ("mobile",), (200, 200, 200, 250, 300), 3),
    Method("mpe_based", mpe_based, "mpe-based", ("mobile",), MOBILE, 5),
    Method("rss_table", rss_table, "rss table", ("portable",), (5, 5, 5, 2, 10, 15, 20, 25), 4, adds=False),
    Method("rss_eirp", rss_eirp, "rss eirp", ("mobile",), (200, 250, 300), 3),
    Method("rss_density", rss_density, "rss density", ("mobile",), MOBILE, 2),
    Method("en_62311_field", en_62311_field, "en 62311", ("european",), MOBILE, 4),
    Method("en_62311_density", en_62311_density, "en 62311", ("european",), MOBILE, 3),
    Method("en_62479", en_62479, "en 62479", ("portable european",), (5,), 3, adds=False),
    Method("measured_sar", measured_sar, "sar", ("tablet",), (5, 10, 10, 15), 4, has_positions=True),
]
