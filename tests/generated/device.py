"""The equipment that a report is about: its radios, their bands and channels, and how it is used."""
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Plan:
    """A band as the standards give it."""
    names: tuple
    channels: tuple  # (number, MHz), lowest first
    modes: tuple
    power: tuple  # the usual dBm of mains-powered equipment
    duties: tuple = (100,)  # per cent
    slots: int = 0  # of eight, in GSM


def cellular(number, *frequencies):
    names = (f"LTE Band {number}", f"LTE B{number}", f"Band {number}", f"FDD {number}", f"Cat-M1 B{number}")
    return Plan(names, tuple(zip(("Low", "Mid", "High"), frequencies)), ("QPSK", "16QAM"), (22, 24))


def plain(*frequencies):
    return tuple(zip(("Low", "Mid", "High"), frequencies))


OFDM = ("802.11a", "802.11n HT20", "802.11ac VHT20", "802.11ax HE20")
WLAN_MODES = ("802.11b", "802.11g", "802.11n HT20", "802.11ax HE20")
WLAN_NAMES = ("WLAN 2.4 GHz", "2.4G Wi-Fi", "WIFI 2.4G", "2.4GHz WLAN", "Wi-Fi (DTS)")
BUSY = (100, 100, 98.2, 93.5, 87.4)
WLAN = Plan(WLAN_NAMES, ((1, 2412), (6, 2437), (11, 2462)), WLAN_MODES, (12, 24), BUSY)
WLAN_EU = Plan(WLAN_NAMES, ((1, 2412), (7, 2442), (13, 2472)), WLAN_MODES, (11, 17), BUSY)
UNII = [Plan((f"WLAN {ghz} GHz", f"{ghz}G Wi-Fi", f"U-NII-{part}", f"{ghz}GHz WLAN", f"Wi-Fi U-NII-{part}"),
             channels, OFDM, (10, 22), BUSY) for ghz, part, channels in (
    (5.2, "1", ((36, 5180), (40, 5200), (48, 5240))), (5.3, "2A", ((52, 5260), (60, 5300), (64, 5320))),
    (5.6, "2C", ((100, 5500), (116, 5580), (140, 5700))), (5.8, "3", ((149, 5745), (157, 5785), (165, 5825))))]
SIX = Plan(("WLAN 6 GHz", "6G Wi-Fi", "U-NII-5"), ((1, 5955), (45, 6175), (93, 6415)), ("802.11ax HE20",), (6, 16))
CLASSIC = Plan(("Bluetooth", "BT", "BR/EDR", "Bluetooth Classic"), ((0, 2402), (39, 2441), (78, 2480)),
               ("GFSK", "π/4-DQPSK", "8DPSK"), (0, 11), (100, 77, 76.8))
LOW_ENERGY = Plan(("Bluetooth LE", "BLE", "BT-LE", "Bluetooth Low Energy"), ((0, 2402), (19, 2440), (39, 2480)),
                  ("GFSK 1M", "GFSK 2M"), (-4, 9), (100, 85, 62.4, 31.5))
MESH = Plan(("Zigbee", "Thread", "IEEE 802.15.4", "ZigBee"), ((11, 2405), (18, 2440), (26, 2480)), ("O-QPSK",), (3, 19),
            (100, 66, 27))
SHORT_RANGE = Plan(("2.4G SRD", "2.4 GHz link", "Proprietary 2.4G", "ANT+"), plain(2404, 2441, 2478), ("GFSK",),
                   (-8, 6),
                   (100, 40, 12.5))
LORA = Plan(("LoRa", "LoRaWAN", "915 MHz radio", "Sub-GHz", "900 MHz FHSS"), plain(902.3, 914.9, 927.5),
            ("125 kHz", "500 kHz"), (13, 27), (100, 50, 36, 10))
LORA_EU = Plan(("LoRa", "SRD 868", "868 MHz radio"), plain(863.1, 868.1, 869.85), ("CSS", "FSK"), (9, 14), (100, 10, 1))
RFID = Plan(("UHF RFID", "RFID reader"), plain(902.75, 915.25, 927.25), ("PR-ASK",), (24, 29))
ZWAVE = Plan(("Z-Wave", "908 MHz link"), (("Low", 908.4), ("High", 916)), ("2FSK",), (-6, 0))
REMOTE = Plan(("433 MHz", "SRD 433", "Remote link"), ((1, 433.92),), ("ASK",), (-18, -6), (100, 48.3, 33))
GARAGE = Plan(("315 MHz", "SRD 315"), ((1, 315),), ("OOK",), (-22, -10), (100, 41.5))
NFC = Plan(("NFC", "13.56 MHz RFID"), ((1, 13.56),), ("ASK",), (-40, -20))
TOY = Plan(("27 MHz", "27 MHz remote"), ((1, 27.145),), ("AM",), (-30, -14), (100, 55))
DECT = Plan(("DECT", "UPCS"), ((4, 1921.536), (2, 1924.992), (0, 1928.448)), ("GFSK",), (17, 20), (4.17, 8.33))
UWB = Plan(("UWB", "Ultra-wideband"), ((5, 6489.6), (9, 7987.2)), ("BPM-BPSK",), (-14, -4))
GSM = [Plan((f"GSM {name}", f"GPRS {name}", f"GSM{name}"), plain(*frequencies), ("GMSK",), power, (25,), 2)
       for name, frequencies, power in (
           (850, (824.2, 836.6, 848.8), (30, 32)), (1900, (1850.2, 1880, 1909.8), (27, 30)),
           (900, (880.2, 897.6, 914.8), (30, 32)), (1800, (1710.2, 1747.4, 1784.8), (27, 30)))]
WCDMA = [Plan((f"WCDMA Band {name}", f"UMTS {name}", f"WCDMA {name}"), plain(*frequencies), ("RMC", "HSDPA"), (22, 24))
         for name, frequencies in (("II", (1852.4, 1880, 1907.6)), ("V", (826.4, 836.6, 846.6)))]
NR = Plan(("NR n77", "5G NR n77", "n77"), plain(3710, 3840, 3970), ("DFT-s-OFDM",), (22, 25))
LTE = [cellular(2, 1850.7, 1880, 1909.3), cellular(4, 1710.7, 1732.5, 1754.3), cellular(5, 824.7, 836.5, 848.3),
       cellular(12, 699.7, 707.5, 715.3), cellular(13, 779.5, 782, 784.5), cellular(66, 1710.7, 1745, 1779.3),
       cellular(7, 2502.5, 2535, 2567.5), cellular(71, 665.5, 680.5, 695.5)]
LTE_EU = [cellular(1, 1922.5, 1950, 1977.5), cellular(3, 1710.7, 1747.5, 1784.3), cellular(8, 880.7, 897.5, 914.3),
          cellular(20, 834.5, 847, 859.5), cellular(28, 704.5, 725.5, 746.5), cellular(7, 2502.5, 2535, 2567.5)]
VHF = Plan(("VHF", "VHF band"), plain(150.05, 162.025, 173.975), ("FM", "4FSK"), (37, 46), (50,))
UHF = Plan(("UHF", "UHF band"), plain(450.025, 460.025, 469.975), ("FM", "4FSK"), (36, 45), (50,))

# Each kind of radio, with the bands that it may have and the most of them that it takes.
RADIOS = {
    "WLAN": ([WLAN, *UNII], 3), "WLAN 6E": ([WLAN, UNII[0], UNII[3], SIX], 4), "WLAN EU": ([WLAN_EU, *UNII[:3]], 3),
    "Bluetooth": ([LOW_ENERGY, CLASSIC], 2), "mesh": ([MESH], 1), "SRD": ([SHORT_RANGE], 1), "LoRa": ([LORA], 1),
    "LoRa EU": ([LORA_EU], 1), "RFID": ([RFID], 1), "Z-Wave": ([ZWAVE], 1), "remote": ([REMOTE], 1),
    "garage": ([GARAGE], 1), "DECT": ([DECT], 1), "UWB": ([UWB], 1), "VHF": ([VHF], 1), "UHF": ([UHF], 1),
    "NFC": ([NFC], 1), "toy": ([TOY], 1),
    "WWAN": ([*GSM[:2], *WCDMA, *LTE, NR], 6), "WWAN EU": ([*GSM[2:], *LTE_EU], 5), "LTE": ([*WCDMA, *LTE], 3),
}
FAMILY_NAMES = {"WLAN": ("WLAN", "Wi-Fi", "WIFI"), "Bluetooth": ("Bluetooth", "BT"), "WWAN": ("WWAN", "Cellular"),
                "LTE": ("WWAN", "Cellular")}
# The radios that each kind of product is built from, commonest first.
FITTINGS = {
    "mobile": ["WLAN"] * 5 + ["Bluetooth"] * 4 + ["WWAN"] * 3 + ["LoRa", "LoRa", "mesh", "mesh", "RFID", "DECT", "SRD"],
    "wideband": ["WLAN 6E", "WLAN 6E", "Bluetooth", "Bluetooth", "mesh", "UWB"],
    "european": ["WLAN EU"] * 3 + ["Bluetooth"] * 3 + ["WWAN EU", "WWAN EU", "LoRa EU", "mesh"],
    "portable": ["Bluetooth"] * 6 + ["WLAN"] * 3 + ["SRD", "SRD", "mesh", "LoRa", "remote"],
    "portable european": ["Bluetooth"] * 4 + ["SRD", "mesh", "LoRa EU", "remote"],
    "radiated": ["remote", "remote", "garage", "SRD", "SRD", "Z-Wave"],
    "below 100 MHz": ["NFC", "NFC", "toy"],
    "tiny": ["Bluetooth", "Bluetooth", "SRD", "remote", "Z-Wave"],
    "tablet": ["WLAN", "WLAN", "Bluetooth", "LTE"], "land mobile": ["VHF", "UHF"],
}


@dataclass(eq=False)
class Channel:
    band: "Band"
    mode: str
    number: object
    frequency: float  # MHz
    backoff: float  # dB by which the mode's target is under the band's
    shortfalls: tuple  # dB by which each chain measures under the top of the tolerance
    absorption: dict  # W/kg for each watt, by position

    @property
    def target(self):
        return self.band.target - self.backoff

    @property
    def top(self):
        return self.target + self.band.tolerance

    @property
    def measured(self):
        return self.top - self.shortfalls[0]


@dataclass(eq=False)
class Band:
    radio: "Radio"
    plan: Plan
    name: str
    target: float  # dBm
    tolerance: float  # dB
    gains: list  # dBi of each chain
    loss: float  # dB
    duty: float  # per cent
    channels: list = field(default_factory=list)

    @property
    def edges(self):
        return self.plan.channels[0][1], self.plan.channels[-1][1]


@dataclass(eq=False)
class Radio:
    name: str
    bands: list = field(default_factory=list)


@dataclass
class Device:
    radios: list
    distance: float  # mm from a person
    together: list  # the sets of radios that transmit at once

    @property
    def bands(self):
        return [band for radio in self.radios for band in radio.bands]


POSITIONS = ("Front", "Back", "Left edge", "Top edge")


def draw_channels(band, random, most_modes):
    modes = band.plan.modes[:random.randint(1, most_modes)]
    is_stepped = random.random() < 0.25
    for index, mode in enumerate(modes):
        backoff = random.choice([0, 0.5, 1, 1, 2]) * index
        for number, frequency in band.plan.channels:
            shortfalls = tuple(random.uniform(0.05, min(1.9, 2 * band.tolerance - 0.05)) for _ in band.gains)
            absorption = {position: random.uniform(0.5, 5) for position in POSITIONS}
            band.channels.append(Channel(band, mode, number, frequency, backoff + is_stepped * random.choice([0, 0, 1]),
                                         shortfalls, absorption))


def draw_radio(kind, random, style, is_portable, chains):
    plans, most = RADIOS[kind]
    count = random.randint(1, most)
    plans = plans[:count] if random.random() < 0.4 else sorted(random.sample(plans, count), key=plans.index)
    radio = Radio("")
    tolerance = random.choice([1, 1, 1, 1, 0.5, 1.5, 2])
    decimals = random.choice([0, 1, 1, 2, 2])
    gain_range = (-4, 3) if is_portable else (2.2, 8) if kind in ("VHF", "UHF") else (-1, 6)
    gain = random.uniform(*gain_range)
    for plan in plans:
        if kind != "Bluetooth":
            gain = gain if random.random() < 0.3 else random.uniform(*gain_range)
        gains = [gain] + [gain + random.choice([0, random.uniform(-1.2, 1.2)]) for _ in range(chains - 1)]
        target = random.randint(*plan.power) + random.choice([0, 0, 0.5])
        band = Band(radio, plan, plan.names[style % len(plan.names)], target, tolerance,
                    [round(each, decimals) + 0.0 for each in gains], round(random.uniform(0.3, 2.5), 1),
                    random.choice(plan.duties))
        draw_channels(band, random, 4 if count < 3 else 2)
        radio.bands.append(band)
    names = FAMILY_NAMES.get(kind.split()[0])
    radio.name = names[style % len(names)] if names and count > 1 else radio.bands[0].name
    return radio


def draw_device(random, fitting, distance, radio_count, chains=1):
    kinds = []
    while len(kinds) < min(radio_count, len(set(FITTINGS[fitting]))):
        kind = "WLAN" if chains > 1 and not kinds else random.choice(FITTINGS[fitting])
        kinds += [kind] * (kind not in kinds)
    style = random.randrange(60)
    radios = [draw_radio(kind, random, style, distance < 200, chains if kind == "WLAN" else 1) for kind in kinds]
    together = [radios] if len(radios) > 1 else []
    if len(radios) > 2 and random.random() < 0.4:
        together = [[radios[0], other] for other in radios[1:]]
    return Device(radios, distance, together)
