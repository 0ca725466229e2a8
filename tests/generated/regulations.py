"""The limits, written from the regulations and not from rules/. Each is a formula over the operands that it names."""

RSS_FREQUENCIES = (300, 450, 835, 1900, 2450, 3500, 5800)
RSS_DISTANCES = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
RSS_TABLES = {
    5: ((71, 101, 132, 162, 193, 223, 254, 284, 315, 345), (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
        (17, 30, 42, 55, 67, 80, 92, 105, 117, 130), (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
        (4, 7, 15, 30, 52, 83, 123, 173, 235, 309), (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
        (1, 6, 15, 27, 41, 56, 71, 85, 97, 106)),
    6: ((45, 116, 139, 163, 189, 216, 246, 280, 319, 362), (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
        (21, 32, 41, 54, 72, 96, 129, 172, 228, 298), (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
        (3, 7, 16, 32, 56, 89, 128, 170, 209, 245), (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
        (1, 5, 13, 23, 32, 41, 54, 74, 102, 128)),
}


def by_range(mhz, *rows):
    return next(formula for below, formula in rows if mhz < below)


def fcc_density(mhz, is_occupational):
    """47 CFR 1.1310 Table 1 from 30 MHz, in mW/cm². {0} is MHz."""
    if is_occupational:
        return by_range(mhz, (300, "1"), (1500, "{0}/300"), (1e5, "5"))
    return by_range(mhz, (300, "0.2"), (1500, "{0}/1500"), (1e5, "1"))


def erp_threshold(mhz):
    """47 CFR 1.1307(b)(3)(i)(C) from 30 MHz, in W. {0} is MHz and {1} is m."""
    return by_range(mhz, (300, "3.83*{1}^2"), (1500, "0.0128*{1}^2*{0}"), (1e5, "19.2*{1}^2"))


def sar_threshold(mhz, cm):
    """47 CFR 1.1307(b)(3)(i)(B), in mW. {0} is GHz and {1} is cm."""
    at_20_cm = "2040*{0}" if mhz < 1500 else "3060"
    return at_20_cm if cm >= 20 else f"{at_20_cm}*({{1}}/20)^(-log10(60/({at_20_cm}*sqrt({{0}}))))"


def d01_threshold(mhz, mm, numeric):
    """KDB 447498 D01 4.3.1 a), b) and c) 2), in mW. {0} is GHz, {1} is mm and {2} is MHz."""
    if mhz < 100:
        return f"{round(float(numeric) * 50 / 0.1 ** 0.5)}*(1+log10(100/{{2}}))/2"
    if mm <= 50:
        return f"{numeric}*{{1}}/sqrt({{0}})"
    return f"{numeric}*50/sqrt({{0}})+({{1}}-50)*" + ("{2}/150" if mhz <= 1500 else "10")


def rss_density(mhz):
    """RSS-102 general public, from 48 MHz, in W/m². {0} is MHz."""
    return by_range(mhz, (300, "1.291"), (6000, "0.02619*{0}^0.6834"), (15e4, "10"))


def rss_eirp(mhz):
    """RSS-102 exemption beyond 20 cm, from 48 MHz, in W. {0} is MHz."""
    return by_range(mhz, (300, "0.6"), (6000, "0.0131*{0}^0.6834"), (3e5, "5"))


def rss_cells(issue, mhz, mm):
    """The (MHz, mW) of the table's rows on each side of the frequency."""
    column = max(index for index, each in enumerate(RSS_DISTANCES) if each <= max(mm, 5))
    row = max(index for index, each in enumerate(RSS_FREQUENCIES[:-1]) if each <= mhz)
    return [(RSS_FREQUENCIES[each], RSS_TABLES[issue][each][column]) for each in (row, row + 1)]


def rss_interpolated(issue, mhz, mm):
    """In mW. {0} is MHz."""
    (low, at_low), (high, at_high) = rss_cells(issue, mhz, mm)
    return f"{at_low}+({at_high}-{at_low})*({{0}}-{low})/({high}-{low})"


def eu_density(mhz):
    """Recommendation 1999/519/EC from 10 MHz, in W/m². {0} is MHz."""
    return by_range(mhz, (400, "2"), (2000, "{0}/200"), (3e5, "10"))


def eu_field(mhz):
    """The same, in V/m."""
    return by_range(mhz, (400, "28"), (2000, "1.375*sqrt({0})"), (3e5, "61"))
