"""The pages ahead of the calculation: who, what and when, and what is declared. All names are invented."""
import textwrap

from draft import Declared
from rows import typed
from typeset.model import PageBreak, Paragraph, Table

NAME = ("<Al|Bre|Cor|Dun|Esk|Fal|Gri|Hol|Ist|Jor|Kel|Lum|Mor|Nev|Ost|Pel|Quo|Rav|Sul|Tor><a|e|i|o>"
        "<vik|dane|mont|rix|lund|tek|wick|sa|nor|bury>")
MAINS = "<Smart switch|Gateway|Access point|Set-top box|Thermostat|Telematics unit|Wireless module|Door station>"
WORN = "<Headset|Chest strap|Pendant|Body camera|Clip-on microphone|Badge|Data logger|Earbuds>"
MONTHS = "January February March April May June July August September October November December".split()


def laboratory(house):
    return house.say(NAME + " <Test <Laboratory|Services|Centre>|<Compliance|Certification|EMC> <Ltd.|Inc.|Co., Ltd.>>")


def report_number(house):
    random = house.random("number")
    return house.pick("number style", ["RF{0}-{1}", "{0}{1}E-02", "TR-{0}-{1}-A", "{1}.{0}"]).format(
        random.randint(21, 26), random.randint(10000, 99999))


def date(house, later=0):
    random = house.random("date")
    year, month, day = random.randint(2021, 2026), random.randint(1, 12), random.randint(1, 12) + later
    return house.pick("date style", [f"{year}-{month:02}-{day:02}", f"{MONTHS[month - 1]} {day}, {year}",
                                     f"{day:02}.{month:02}.{year}", f"{year}/{month}/{day}"])


def listing(draft, pairs):
    shape = draft.house.pick("lists as", ["table", "table", "colon column", "lines"])
    if shape == "lines":
        return Paragraph("\n".join(f"{key}: {value}" for key, value in pairs))
    return Table([], [[key, *[":"] * (shape == "colon column"),
                       "\n".join(part for line in value.split("\n") for part in textwrap.wrap(line, 60))]
                      for key, value in pairs], is_list=True)


def some(draft, chance, pairs):
    return [(draft.say(key), value) for key, value in pairs if draft.house.has(f"gives {key}", chance)]


def product_names(draft):
    if draft.device.distance >= 200:
        return MAINS
    return "<Wristband|Barcode scanner|Watch|Hand terminal>" if draft.house.has("extremity", 0) else WORN


def identity(draft):
    house, random = draft.house, draft.house.random("identity")
    model = f"{random.choice('ABEKMRTX')}{random.choice('CGLSW')}-{random.randint(10, 990)}"
    subject = draft.method.subject
    approval = ([] if subject.startswith("en") else [("IC", f"{random.randint(90000, 99999)}-{model.replace('-', '')}")]
                if subject.startswith("rss")
                else [("FCC ID", f"2ZZ{random.choice('ABCD')}{random.randint(2, 9)}-{model}")])
    address = (f"<No. |Unit |>{random.randint(1, 480)}, {house.say(NAME, 'street')} <Road|Street|Industrial Park>, "
               f"{house.say(NAME, 'town')} {random.randint(10000, 599999)}")
    return [(draft.say("<Applicant|Client|Prepared for>"), house.say(NAME, "client") + " Electronics"),
            *some(draft, 0.6, [("Address", draft.say(address))]),
            (draft.say("<Product|Equipment|EUT|Product name>"),
             draft.say(product_names(draft))),
            (draft.say("<Model|Model No.|Type>"), model), *approval,
            *some(draft, 0.5,
                  [("<Date of receipt|Sample received>", date(house)), ("<Date of issue|Issued>", date(house, 14)),
                   ("<Telephone|Tel.>", f"+00 555 01{random.randint(10, 99)}")])]


def band_range(draft, band):
    low, high = (draft.input("frequency", "MHz", typed(edge)) for edge in band.edges)
    pattern = draft.house.pick("band style", ["{}-{} MHz", "{} MHz to {} MHz", "{}MHz ~ {}MHz", "{} - {} MHz"])
    return f"{low} MHz" if low.text == high.text else pattern.format(low, high)


def declare(draft, kind, term, unit, text, bands, chain=0):
    figure = draft.input(term, unit, text)
    draft.declared.append(Declared(figure, kind, bands, chain))
    return figure


def declared_gain(draft, band, chain=0, less=0):
    used = [each for each in draft.declared if each.is_used and (each.bands, each.chain) == ([band], chain)]
    if used and not less:
        return used[0].figure
    return declare(draft, "gain", "gain", "dBi",
                   typed(band.gains[chain] - less, draft.house.pick("front gain", [None, 2])),
                   [band], chain)


def declared_power(draft, band):
    """The most that the calculation takes for the band, as the applicant would state it."""
    rows = [row for row in draft.rows if row.band is band]
    dbm = max(row.convert(row.peak, "dBm").value() for row in rows)
    unit = draft.house.pick("front power unit", ["dBm", "dBm", "dBm", "mW"])
    text = typed(round(dbm, 2)) if unit == "dBm" else typed(float(f"{10 ** (dbm / 10):.4g}"))
    is_measured = rows[0].peak.term in ("output", "total")
    return declare(draft, "power", "output" if is_measured else "top", unit, text, [band])


def for_bands(draft, text_of):
    bands = draft.device.bands
    if len(bands) == 1 and draft.house.has("one band goes unnamed"):
        return text_of(bands[0])
    pattern = draft.house.pick("band first", ["{0}: {1}", "{0}: {1}", "{1} ({0})", "{1} for {0}"])
    joint = "; " if draft.house.pick("lists as", ["table", "table", "colon column", "lines"]) == "lines" else "\n"
    return joint.join(pattern.format(band.name, text_of(band)) for band in bands)


def gains_text(draft, band):
    gains = [draft.amount(declared_gain(draft, band, chain)) for chain in range(len(band.gains))]
    return gains[0] if len(gains) == 1 else ", ".join(f"Ant {index} {gain}" for index, gain in enumerate(gains, 1))


def declared_distance(draft):
    mm = draft.device.distance
    unit, scale = ("cm", 10) if mm >= 200 else ("mm", 1)
    return draft.amount(declare(draft, "distance", "distance", unit, typed(mm / scale), draft.device.bands))


def has_port_power(draft):
    return all(row.peak for row in draft.rows) and draft.house.settled.get("power source") != "emission"


def description(draft, has_gain):
    house, device = draft.house, draft.device
    is_mobile = device.distance >= 200
    pairs = some(draft, 0.5, [
        ("<Power supply|Rating|Supply voltage>",
         draft.say("<AC 100-240 V, 50/60 Hz, 0.5 A|DC 12 V, 1.5 A|DC 5 V by USB|"
                   "48 V PoE>" if is_mobile else "<DC 3.7 V, 450 mAh|3.0 V coin cell|2 × 1.5 V AAA>")),
        ("<Operating temperature|Temperature range>", draft.say("<-20|-10|0|-40> °C to <+45|+55|+70|+85> °C")),
        ("<Hardware version|HW / SW>", draft.say("<V1.0|Rev. 2.1|1.3 / 4.0.12>")),
        ("<Modulation|Modes>", ", ".join(dict.fromkeys(row.channel.mode for row in draft.rows))),
        ("<Dimensions|Size>", draft.say("<84|120|38> × <52|75|21> × <9|18|27> mm"))])
    if house.has("lists bands", 0.75):
        pairs.append((draft.say("<Frequency range|Operating frequency|Bands|Tx frequency>"),
                      for_bands(draft, lambda band: band_range(draft, band))))
    if house.has("declares power", 0.3) and has_port_power(draft):
        pairs.append((draft.say("<Max. output power|Maximum conducted power|Highest RF power|Max. transmit power>"),
                      for_bands(draft, lambda band: draft.amount(declared_power(draft, band)))))
    pairs += some(draft, 0.5, [("Antenna type", draft.say("<PCB trace|Chip|PIFA|FPC|Dipole>"))])
    if has_gain:
        pairs.append((draft.say("<Antenna gain|Antenna gain (max.)|Peak antenna gain|Antenna>"),
                      for_bands(draft, lambda band: gains_text(draft, band))))
    if not draft.method.subject.startswith("en"):
        pairs += some(draft, 0.6, [("<Device category|Classification>", draft.say(
            "<Mobile|Mobile device|[ ] Portable [x] Mobile>" if is_mobile else
            "<Portable|Portable device|[x] Portable [ ] Mobile>"))])
    return pairs


def antenna_table(draft):
    house, body = draft.house, []
    has_range = house.has("antenna ranges", 0.5)
    for band in draft.device.bands:
        choices = [(chain, 0) for chain in range(len(band.gains))]
        if len(choices) == 1 and len(draft.device.bands) < 4 and house.has("offers antennas", 0.35):
            choices.insert(house.has("weaker antenna last"), (0, house.pick("weaker by", [0.5, 1, 1.5, 2.3])))
        for chain, less in choices:
            random = house.random(f"antenna {band.radio.name} {chain} {less}")
            body.append([str(len(body) + 1), house.say(NAME, f"maker {less}"), f"AN{random.randint(100, 9999)}",
                         random.choice(["PIFA", "Dipole", "Chip", "PCB"]), random.choice(["U.FL", "None", "RP-SMA"]),
                         band.name + (f" chain {chain}" if len(band.gains) > 1 else ""),
                         *([band_range(draft, band)] if has_range else []),
                         str(declared_gain(draft, band, chain, less))])
    header = [draft.say("<No.|Ant.|Item|#>"), "Maker", "Part No.", "Type", "Connector", draft.say("<Band|Used for>"),
              *["Frequency"] * has_range, draft.say("<Gain|Peak gain|Max. gain> (dBi)")]
    kept = [index for index in range(len(header)) if not 1 <= index <= 4 or house.has(f"antenna column {index}", 0.6)]
    return Table([[header[index] for index in kept]], [[row[index] for index in kept] for row in body])


def housekeeping(draft):
    house = draft.house
    if house.has("revision record", 0.3):
        draft.blocks.append(Table([["Revision", "Date", "Change"]], [["00", date(house, 14), "First issue"],
                                                                     ["01", date(house, 16), "Model name corrected"]]))
    if house.has("ambient", 0.3):
        draft.write("<Ambient conditions|Laboratory climate>: <22.5|23|24.8> °C, <45|52|61> % RH, <100.8|101.3> kPa.")
    if house.has("uncertainty", 0.18):
        draft.blocks.append(Table([["Measurement", "Uncertainty (k = 2)"]], [
            ["Conducted RF power", draft.say("±<0.6|0.82|1.2> dB")], ["Temperature", "±0.8 °C"], ["Humidity", "±3 %"]]))
    if house.has("instruments", 0.15):
        draft.blocks.append(Table([["No.", "Instrument", "Serial", "Range", "Calibrated"]], [
            ["1", "Power sensor", "104417", "10 MHz - 18 GHz", date(house)],
            ["2", "Attenuator, 10 dB", "2281", "DC - 8 GHz", date(house)]]))
    if house.has("accreditation", 0.25):
        draft.write("The laboratory works to ISO/IEC 17025:2017 (certificate <4417.01|2930.02>). Samples are kept for "
                    "<30|90> days. <This report may be copied only in full.|Data from the client are not verified.>")


def front(draft):
    house = draft.house
    is_long = house.has("cover page", 0.5)
    pairs = identity(draft)
    if not draft.admits and house.has("verdict on the cover", 0.25):
        pairs.append((draft.say("<Test result|Overall result|Verdict>"), draft.say("<PASS|Pass|Complies>")))
    if is_long:
        draft.blocks.append(listing(draft, pairs))
        housekeeping(draft)
        draft.blocks.append(PageBreak())
    has_gain = house.has("declares gain", 0.7) or any(each.is_used for each in draft.declared)
    has_list = has_gain and house.has("antenna list", 0.4)
    pairs = pairs * (not is_long) + description(draft, has_gain and not has_list)
    is_declared = house.has("declares distance", 0.4) and draft.listed[0].distance and not draft.method.has_positions
    if is_declared and house.has("distance in list"):
        pairs.append((draft.say("<Minimum separation|Separation distance|Distance to user>"), declared_distance(draft)))
    draft.heading("<General information|Description of the equipment|Product information|EUT description>")
    draft.blocks += [listing(draft, pairs)] * bool(pairs)
    if is_declared and not house.has("distance in list"):
        draft.write("<The manual tells users to keep {distance} from the antenna.|In normal use the antenna is "
                    "{distance} "
                    "from the body.|The applicant declares a minimum separation of {distance}.>",
                    distance=declared_distance(draft))
    if has_list:
        draft.heading("<Antennas|Antenna list|Antenna information|Available antennas>")
        draft.blocks.append(antenna_table(draft))
