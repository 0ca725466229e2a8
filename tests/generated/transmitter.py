"""The steps that every method shares: frequency, power, losses, duty, gain, radiated power and distance."""
import math

from figures import Digits

MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000}
SOURCES = ["output", "output", "top", "top", "top", "window", "window", "window", "target", "target", "measured",
           "linear", "linear", "range"]


def frequency(row, strict_edge, natural="MHz"):
    """The channel's frequency, or the band's range, of which the edge with that index is the one to use."""
    house = row.house
    unit = natural if house.has("natural units", 0.3) else house.pick("frequency unit", ["MHz"] * 9 + ["GHz"])
    scale = 1000 if unit == "GHz" else 1
    low, high = row.band.edges
    if house.has("frequency ranges", 0):
        edges = [row.input("frequency", unit, each / scale) for each in (low, high)]
        dash = house.pick("range mark", ["-", "-", "~", " - ", "–", " to "])
        pattern = dash.join("{}" if index == strict_edge else str(edge) for index, edge in enumerate(edges))
        row.frequency = row.show(edges[strict_edge], "range", "{}" if low == high else pattern)
    else:
        row.frequency = row.give("frequency", unit, row.channel.frequency / scale)
    return row.convert(row.frequency, "MHz").value()


def distance(row, natural, span, millimetres=None):
    """The separation, in the unit that the formula wants. `span` is in mm."""
    house = row.house
    others = {"mm": ["mm"] * 9 + ["cm"], "cm": ["cm"] * 8 + ["m", "mm"], "m": ["m", "cm"]}[natural]
    unit = natural if house.has("natural units", 0.3) else house.pick("distance unit", others)
    actual = millimetres or row.device.distance
    scale = MILLIMETRES[unit]
    decimals = {"m": 2, "cm": 1, "mm": 1}[unit] if house.has("pads distance", 0.15) else None
    row.distance = row.input("distance", unit, max(actual, 5) / scale, decimals, tuple(each / scale for each in span))
    is_floor = actual < 5 and house.has("marks the floor", 0.4)
    row.distance.is_remote = is_floor  # "<5" is not a number that can be retyped
    row.show(row.distance, pattern=house.pick("floor mark", ["<{}", "≤{}"]) if is_floor else "{}")
    return row.convert(row.distance, natural)


def measured_decimals(house):
    return house.pick("decimals measured", [2, 2, 2, 2, 1, 3])


def with_tolerance(row, level, tolerance, chance):
    is_exact = level.term == "target"
    decimals = row.house.pick("decimals of top", [1, 1, 2]) if is_exact else max(2, measured_decimals(row.house))
    digits = Digits(decimals, is_trimmed=is_exact and row.house.has("trims top", 0.3))
    return row.work("top", "dBm", "{0}+{1}", level, tolerance, chance=chance, digits=digits,
                    slips={"tolerance left out": "{0}", "tolerance taken off": "{0}-{1}"})


def declared_power(row, source):
    house, channel = row.house, row.channel
    if house.has("prints measured", 0.5):
        measured = row.give("measured", "dBm", channel.measured, measured_decimals(house))
        row.convert(measured, "mW", 0.12)
    decimals = house.pick("decimals declared", [None, 1, 1, 2])
    if source == "top":
        return row.give("top", "dBm", channel.top, decimals)
    if source == "range":
        bottom = row.input("output", "dBm", channel.target - row.band.tolerance, decimals)
        top = row.input("top", "dBm", channel.top, decimals)
        return row.show(top, "window", f"{bottom}{house.pick('power range mark', [' ~ ', ' to '])}{{}}")
    if source == "target":
        target = row.give("target", "dBm", channel.target, decimals)
        tolerance = row.input("tolerance", "dB", row.band.tolerance, decimals, (0.5, 4))
        row.show(tolerance, pattern=house.pick("tolerance mark", ["{}", "{}", "±{}", "+/-{}", "+{}"]))
        row.work("bottom", "dBm", "{0}-{1}", target, tolerance, chance=0.15, digits=Digits(1))
    else:
        target = row.input("target", "dBm", channel.target, decimals)
        tolerance = row.input("tolerance", "dB", row.band.tolerance, decimals)
        row.show(target, "window", "{}" + house.pick("plus-minus", ["±", "±", " ± ", "+/-"]) + str(tolerance))
    return with_tolerance(row, target, tolerance, 0.85)


def chain_power(row):
    channel = row.channel
    count = len(channel.shortfalls)
    chains = [row.give(f"chain {index}", "dBm", channel.top - shortfall - 10 * math.log10(count), 2)
              for index, shortfall in enumerate(channel.shortfalls)]
    terms = "+".join(f"10^({{{index}}}/10)" for index in range(count))
    slips = {"one chain only": "{0}", "decibels added": "{0}+{1}"} if count > 1 else {}
    if row.house.has("total in mW", 0.3):
        return row.work("total", "mW", terms, *chains, slips={"one chain only": "10^({0}/10)"})
    total = row.work("total", "dBm", f"10*log10({terms})" if count > 1 else "{0}", *chains, slips=slips)
    if row.house.has("tolerance on total", 0.3):
        return with_tolerance(row, total, row.give("tolerance", "dB", row.band.tolerance, span=(0.5, 4)), 0.9)
    return total


def linear_power(row):
    watts = 10 ** (row.channel.measured / 10) / 1000
    unit = row.house.pick("linear unit", ["mW", "mW", "mW", "W"])
    value = watts if unit == "W" else watts * 1000
    given = row.give("output", unit, value, max(2, 2 - math.floor(math.log10(value))))
    row.convert(given, "dBm", 0.15)
    return given


def rated_power(row):
    rated = row.give("target", "W", float(f"{10 ** (row.channel.target / 10) / 1000:.2g}"))
    tolerance = row.give("percent_tolerance", "%", row.house.pick("per cent", [20, 20, 10]), span=(5, 50))
    return row.work("top", "W", "{0}*(1+{1}/100)", rated, tolerance, digits=Digits(2, 3),
                    slips={"tolerance left out": "{0}"})


def radiated_power(row):
    """The EIRP of a transmitter without an antenna port, from its field strength."""
    house = row.house
    metres = house.pick("range length", [3, 3, 3, 3, 3, 10])
    level = row.channel.measured + row.band.gains[0] + 104.77 - 20 * math.log10(metres)
    emission = row.give("emission", "dBuV/m", level, 2)
    site = row.give("measuring_distance", "m", metres, span=(metres, metres))
    route = house.pick("field route", ["104.8", "104.77", "104.7", "linear"] + ["95.2", "95.23"] * (metres == 3))
    if route == "linear":
        return row.work("eirp", "mW", "(10^({0}/20)/10^6*{1})^2/30*1000", emission, site,
                        slips={"distance not squared": "(10^({0}/20)/10^6)^2*{1}/30*1000"})
    if route.startswith("95"):
        return row.work("eirp", "dBm", "{0}-" + route, emission, slips={"distance left out": "{0}-104.77"})
    return row.work("eirp", "dBm", "{0}+20*log10({1})-" + route, emission, site,
                    slips={"10 log for 20": "{0}+10*log10({1})-" + route})


def power(row):
    """The highest power at the antenna port."""
    house, channel = row.house, row.channel
    row.stage = "power"
    source = house.pick("power source", SOURCES)
    if source == "emission":
        eirp = row.convert(radiated_power(row), "dBm", 0.8)
        peak = row.work("conducted", "dBm", "{0}-{1}", eirp, row.convert(gain(row), "dBi", 0.8),
                        slips={"gain added": "{0}+{1}"})
        row.stage = "power"
        if house.has("tolerance on field", 0.4):
            peak = with_tolerance(row, peak, row.give("tolerance", "dB", row.band.tolerance, span=(0.5, 4)), 1)
    elif source == "output":
        peak = row.give("output", "dBm", channel.measured, measured_decimals(house))
    elif source == "measured":
        measured = row.give("measured", "dBm", channel.measured - row.band.tolerance, measured_decimals(house))
        peak = with_tolerance(row, measured, row.give("tolerance", "dB", row.band.tolerance, span=(0.5, 4)), 0.8)
    else:
        own = {"chains": chain_power, "linear": linear_power, "rated": rated_power}.get(source)
        peak = own(row) if own else declared_power(row, source)
    row.peak = peak
    row.stage = "antenna"
    return peak


def after_cable(row, level):
    if not row.house.has("has cable", 0.14):
        return level
    loss = row.give("loss", "dB", row.band.loss, 1, span=(0.1, 9))
    if level.unit == "dBm":
        return row.work("feed", "dBm", "{0}-{1}", level, loss, chance=0.6)
    return row.work("feed", level.unit, "{0}*10^(-{1}/10)", level, loss, chance=0.8)


def duty(row):
    house, percent = row.house, row.band.duty
    form = house.pick("duty form", ["%", "%", "%", "fraction", "times"])
    if form == "fraction":
        return row.give("duty", "", percent / 100, span=(0.001, 1)), "{1}"
    if form == "%":
        return row.give("duty", "%", percent, span=(0.1, 100)), "{1}/100"
    period = 4.616 if row.band.plan.slots else house.pick("period", [100, 10, 2.5, 20])
    on_time = row.give("on_time", "ms", period * percent / 100, 3, span=(0.001, period))
    return row.work("duty", "%", "{0}/{1}*100", on_time, row.give("period", "ms", period, span=(period, 1e4)),
                    digits=Digits(2)), "{1}/100"


def averaged(row, level, term="average"):
    if not row.house.has("averages", 0):
        return level
    share, fraction = duty(row)
    if level.unit == "dBm" and row.house.has("duty in decibels", 0.45):
        alone = fraction.replace("{1}", "{0}")
        factor = row.work("duty_factor", "dB", f"10*log10({alone})", share, chance=0.7,
                          slips={"20 log for 10": f"20*log10({alone})"})
        return row.work(term, "dBm", "{0}+{1}", level, factor, chance=0.85)
    level = row.convert(level, "mW", 0.6) if level.unit == "dBm" else level
    return row.work(term, level.unit, "{0}*" + fraction, level, share, chance=0.85,
                    slips={"duty applied twice": f"{{0}}*({fraction})^2"})


def directional_gain(row):
    row.gains = [row.give(f"chain_gain {index}", "dBi", each, 2) for index, each in enumerate(row.band.gains)]
    count = len(row.gains)
    terms = "+".join(f"10^({{{index}}}/20)" for index in range(count))
    return row.work("directional", "dBi", f"10*log10(({terms})^2/{count})" if count > 1 else "{0}", *row.gains,
                    slips={"sum not squared": f"10*log10(({terms})/{count})"} if count > 1 else {})


def gain(row):
    """In dBi, unless the house states it only as a number."""
    if row.gains:
        return row.gains[0]
    house, dbi = row.house, row.band.gains[0]
    row.stage = "antenna"
    if house.has("has chains", 0):
        return directional_gain(row)
    unit = house.pick("gain unit", ["dBi"] * 14 + ["numeric", "dBd"])
    if unit == "numeric":
        row.gains = [row.give("gain", unit, 10 ** (dbi / 10), 3, span=(0.05, 500))]
        return row.gains[0]
    decimals = 2 if house.has("pads gain", 0.3) else None
    row.gains = [row.give("gain", unit, dbi - 2.15 * (unit == "dBd"), decimals)]
    return row.convert(row.gains[0], "dBi", 0.9)


def eirp(row, level, chance):
    """The EIRP, in whichever unit the house works it out."""
    antenna = gain(row)
    if (level.unit, antenna.unit) == ("dBm", "dBi") and row.house.has("adds decibels", 0.75):
        slips = {"gain left out": "{0}", "gain taken off": "{0}-{1}"} if antenna.value() > 0 else {}
        return row.work("eirp", "dBm", "{0}+{1}", level, antenna, chance=chance, slips=slips)
    level = row.convert(level, "mW", 0.7) if level.unit == "dBm" else level
    numeric = row.convert(antenna, "numeric", 0.6)
    slips = {"gain left out": "{0}", "dBi as numeric": "{0}*10*log10({1})"} if numeric.value() > 1.05 else {}
    return row.work("eirp", level.unit, "{0}*{1}", level, numeric, chance=chance, slips=slips)


def erp(row, level):
    antenna = gain(row)
    if (level.unit, antenna.unit) == ("dBm", "dBi") and row.house.has("ERP in one step"):
        return row.work("erp", "dBm", "{0}+{1}-2.15", level, antenna, chance=0.8,
                        slips={"dipole taken off twice": "{0}+{1}-4.3", "dipole added": "{0}+{1}+2.15"})
    radiated = eirp(row, level, 0.6)
    if radiated.unit == "dBm":
        return row.work("erp", "dBm", "{0}-2.15", radiated, chance=0.8,
                        slips={"dipole taken off twice": "{0}-4.3", "dipole added": "{0}+2.15"})
    return row.work("erp", radiated.unit, "{0}/1.64", radiated, slips={"2.15 as a factor": "{0}/2.15"})


def mean_eirp(row, chance):
    """From the source inputs to the time-averaged EIRP."""
    house = row.house
    if house.pick("power source", SOURCES) == "emission":
        row.stage = "power"
        radiated = radiated_power(row)
        row.stage = "antenna"
        return averaged(row, radiated, "average_eirp")
    level = after_cable(row, power(row))
    if house.has("averages last", 0.4):
        return averaged(row, eirp(row, level, chance), "average_eirp")
    return eirp(row, averaged(row, level), chance)
