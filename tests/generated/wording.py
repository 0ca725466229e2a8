"""What laboratories call each number. Many of these wordings are in no rule pack, on purpose."""
import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    role: str  # an id of rules/quantities.toml
    quantity: str  # what labels and results call it
    symbols: str
    wordings: str  # alternatives, as House.say reads them, the usual ones first


def power(role, symbols, wordings):
    return Term(role, "power", symbols, wordings)


MAX = "<Max.|Maximum|Max|Highest>"
TERMS = {
    "frequency": Term("frequency", "frequency", "f|F|Freq",
                      "Frequency|Frequency|Frequency|Freq.|<Test|Channel|Operating|Tx|Carrier|Centre> <frequency|freq.>"
                      "|Evaluated at|Fc|Assessment frequency|Carrier"),
    "range": Term("frequency", "frequency", "f",
                  "Frequency <range|band>|Frequency|Operating <band|range>|Tx band|Span"),
    "distance": Term("distance", "distance", "d|R|r|D",
                     "Distance|Distance|<Separation|Evaluation|Test|Min.|Exposure|Assessment|User> distance|Separation"
                     "|Min. test separation|Spacing to body|Antenna to user|Clearance|Stand-off|Range to person|Dist."),
    "measuring_distance": Term("measuring_distance", "distance", "d|D", "<Measurement|Measuring|Site> distance"
                               "|Range length"),
    "safe_distance": Term("safe_distance", "distance", "Rmin|Rsafe|R0",
                          "<Safe|Compliance|MPE|Calculated|Required> distance|Compliance boundary|Keep-out radius"
                          "|Distance at which the limit is met|Exclusion zone|Calculated separation|Hazard radius"),
    "near_field": Term("near_field_distance", "distance", "λ/2π", "λ/2π|λ/2π|Least valid distance λ/2π"),
    "measured": power("measured_power", "Pmeas|Pm",
                      "Measured <power|output power|conducted power|average power|level>|Conducted power|Meas. power"
                      "|<Average|Peak> <output|conducted> power|Reading|Test result|Power meter reading|Output power"),
    "output": power("power", "P|Pt|Pout|Ptx",
                    f"<Output|Conducted|Transmit|RF|TX> power|{MAX} <output|conducted|average|peak> power|Power"
                    "|Power to antenna|Port level|Drive level|RF output|Carrier power|Pwr|Available power"),
    "target": power("target_power", "Pnom|P0", "<Target|Nominal> power|Target|Nominal <output|level>|Set point"
                    "|Nom. pwr|Design power|Factory setting"),
    "window": power("target_power", "Pnom", "Tune-up <power|range|tolerance>|Tune up|Target and tolerance"
                    "|Manufacturing tolerance|Declared power|Production window|Turn-up power"),
    "tolerance": Term("tolerance", "power", "Tol|Δ", "Tolerance|Tolerance|<Tune-up|Power|Production> tolerance|Tol."
                      "|Production spread|Allowance|Unit-to-unit variation"),
    "percent_tolerance": Term("relative_tolerance", "power", "Tol", "Tolerance|Power tolerance|Production allowance"),
    "top": power("tune_up", "P|Pmax|Pt|Pout",
                 f"{MAX} tune-up power|{MAX} tune up|Tune-up <limit|power|max.>|{MAX} <output|conducted> power"
                 f"|Power <including|with|incl.> <tolerance|tune-up>|{MAX} power|Upper tune-up limit|Worst-case power"
                 "|Production ceiling|Declared maximum|Max. rated power|Max pwr|Top of range"),
    "bottom": power("power", "Pmin", "Lower <tune-up |>limit|<Min.|Minimum> power|Lower tolerance|Bottom of range"),
    "chain": power("measured_power", "P", "<Chain|Ant|Port|ANT|Path> # <power|output>|Power <chain|ant.|port> #"),
    "total": power("total_power", "Ptot|Psum", "<Total|Combined|MIMO|Summed|Aggregate> power|Total|All chains"
                   "|Total conducted power"),
    "loss": Term("loss", "gain", "L|Lc", "Cable loss|Cable loss|<Feeder|Line|Insertion|Path|Coax> loss|Loss"
                 "|Cable attenuation|Jumper and connectors"),
    "feed": power("power", "Pant|Pin", "Power <at|into|to> <the |>antenna|Antenna input power|Net power"
                  "|Power after cable|Delivered power|Feed-point power"),
    "duty": Term("duty_cycle", "duty_cycle", "DC|duty", "Duty cycle|Duty cycle|Duty|Duty factor|Tx duty|On-air share"
                 "|Max. duty cycle|Transmit activity"),
    "duty_factor": Term("duty_cycle", "duty_cycle", "DCF", "Duty <cycle |><factor|correction>|Averaging factor"
                        "|Time-average correction|DCCF"),
    "on_time": Term("on_time", "duty_cycle", "Ton", "On time|Tx on|Burst length|Pulse width|Packet duration"),
    "period": Term("period", "duty_cycle", "T", "Period|Frame length|Repetition interval|Cycle time"),
    "average": power("average_power", "Pavg|Pav",
                     "<Time-averaged|Time averaged|Frame-average|Source-based average> power"
                     "|Avg. power|Duty-corrected power|Mean power|Power × duty"),
    "gain": Term("gain", "gain", "G|Gt|Ga", "Antenna gain|Antenna gain|Antenna Gain|Gain|Ant. gain|Max. antenna gain"
                 "|Peak gain|Aerial gain|Ant|Gain of antenna|Antenna|Declared gain"),
    "chain_gain": Term("gain", "gain", "G", "<Chain|Ant|Antenna|ANT> # gain|Gain <chain|ant.|port> #"),
    "directional": Term("directional_gain", "gain", "Gdir|DG", "Directional gain|Directional gain|Dir. gain"
                        "|<Composite|Total|Correlated|Effective> gain|Gain of the array"),
    "allowed_gain": Term("allowed_gain", "gain", "Gmax", "<Max.|Maximum> <allowable|permitted> <antenna |>gain"
                         "|Gain allowed|Gain ceiling|Largest usable gain"),
    "emission": Term("emission", "field_strength", "E|FS", "Field strength|<Peak|Measured|Max.> field strength"
                     "|Fundamental level|Radiated level|Emission level|E-field reading"),
    "eirp": power("eirp", "EIRP", f"EIRP|EIRP|EIRP|e.i.r.p.|E.I.R.P.|{MAX} EIRP|Radiated power (EIRP)"
                  "|Isotropic radiated power|Calculated EIRP|Equivalent isotropic power"),
    "average_eirp": power("eirp", "EIRPavg", "<Avg.|Average|Time-averaged|Mean> <EIRP|e.i.r.p.>"),
    "conducted": power("power", "P|Pc", "Conducted power|Power <to|at> antenna|Equivalent conducted power|Port power"),
    "erp": power("erp", "ERP", f"ERP|ERP|ERP|e.r.p.|{MAX} ERP|Effective radiated power|Calculated ERP|Power re dipole"),
    "greater": power("greater_power", "Pmax|Pi", "<Higher|Greater|Larger> of the two|Power compared|Governing power"
                     "|<Higher|Greater> of conducted and radiated|Evaluated power|Worst of both"),
    "density": Term("power_density", "power_density", "S|Pd|PD",
                    "Power density|Power density|Power Density|Power density S|MPE|Calculated <MPE|power density>"
                    "|<Predicted|Estimated> <density|exposure|level>|Pd|S|Exposure level|Flux density|MPE result"
                    "|Result|Plane-wave density|Evaluation result|RF intensity"),
    "density_limit": Term("density_limit", "density_limit", "Slim|Limit|Smax",
                          "Limit|Limit|Limit|MPE limit|Power density limit|Limit of power density|Permitted level"
                          "|Reference level|Allowed|S limit|Max. permissible|Criterion|Ceiling|Applicable limit"),
    "field": Term("field_strength", "field_strength", "E", "E-field|Electric field|E field strength|Field strength|E"
                  "|Calculated field|Predicted E|Result"),
    "field_limit": Term("field_limit", "density_limit", "Elim|EL", "Limit|Limit|E-field limit|Reference level"
                        "|Permitted field|Criterion"),
    "exclusion": Term("exclusion_value", "exclusion_value", "Result|Value|X",
                      "Calculated value|Result|Calculation result|Exclusion value|Calc. threshold|Calculation"
                      "|(P/d)×√f|Test value|Figure of merit|Exclusion index|SAR exclusion calculation|Outcome of "
                      "formula"),
    "exclusion_limit": Term("exclusion_limit", "exclusion_value", "Limit",
                            "Limit|Limit|Threshold|<Exclusion|Numeric> threshold|SAR exclusion limit|Criterion"
                            "|Must not exceed"),
    "threshold": Term("threshold_power", "threshold_power", "Pth|Plim",
                      "Limit|Threshold|<Exemption|Exclusion> <limit|threshold|level>|Threshold power|Allowed power"
                      "|Power limit|Exempt up to|Power cap|Applicable threshold"),
    "ratio": Term("ratio", "ratio", "Ratio", "Ratio|Ratio|Exposure ratio|Fraction of limit|Result / limit|Quotient"
                  "|Share of limit|Contribution|Normalised exposure"),
    "percent": Term("ratio", "ratio", "Ratio", "Percent of limit|Ratio|Share of limit|Limit used|Proportion of limit"),
    "margin": Term("margin", "ratio", "Margin", "Margin|Margin|Margin to limit|Headroom|Compliance margin"),
    "ratio_sum": Term("ratio_sum", "ratio_sum", "Sum", "Sum of ratios|Total|Sum|Total exposure ratio|Σ ratios|TER"
                      "|Combined ratio|Cumulative exposure|Simultaneous result"),
    "ratio_limit": Term("ratio_limit", "ratio", "Limit", "Limit|Limit|Criterion|Limit of sum|Not to exceed"),
    "scaling": Term("scaling_factor", "scaling_factor", "k", "Scaling factor|Tune-up <scaling |>factor|Scale factor"
                    "|Power scaling|Multiplier"),
    "duty_scaling": Term("duty_scaling", "scaling_factor", "kd", "Duty <cycle |>scaling factor|Duty scaling"
                         "|Duty compensation"),
    "drift": Term("drift", "scaling_factor", "Drift", "Power drift|Drift"),
    "sar": Term("sar", "reported_sar", "SARm", "Measured <1-g |1g |>SAR|Meas. SAR|SAR 1g measured|Raw SAR"),
    "reported_sar": Term("reported_sar", "reported_sar", "SAR", "<Reported|Scaled> <1-g |1g |>SAR|Adjusted SAR"
                         "|SAR at tune-up limit|Final SAR"),
    "estimated_sar": Term("estimated_sar", "estimated_sar", "SARest", "Estimated <1-g |>SAR|Est. SAR|SAR estimate"),
    "sar_limit": Term("sar_limit", "reported_sar", "Limit", "Limit|SAR limit"),
    "sar_sum": Term("sar_sum", "sar_sum", "Sum", "Sum of SAR|Σ SAR|Summed SAR|Total SAR|Combined SAR"),
}
LIMITS = ("density_limit", "field_limit", "exclusion_limit", "threshold", "ratio_limit", "sar_limit")

# Words that are in no TERMS entry because they head no figure.
LABELS = {
    "mode": "Mode|Mode|Test mode|Modulation|Operating mode|Configuration|Protocol",
    "band": "Band|Band|Radio|Technology|Transmitter|Function|Interface|Mode",
    "channel": "Channel|Ch.|CH|Channel No.|Test channel",
    "position": "Position|Test position|Surface|Exposure position",
    "verdict": "Result|Verdict|Conclusion|Pass/Fail|Status|Judgement|Assessment",
    "index": "No.|#|Item|Index|Line|Ref.",
}
SPELLINGS = {
    "mW/cm2": "mW/cm²|mW/cm²|mW/cm2|mW/cm2|mW/cm^2|mw/cm2", "W/m2": "W/m²|W/m²|W/m2|W/m^2",
    "uW/cm2": "µW/cm²|uW/cm2", "dBuV/m": "dBµV/m|dBuV/m", "numeric": "numeric|numeric|linear|Numeric|ratio|lin.",
    "mW": "mW|mW|mW|mW|mW|mW|mw", "W": "W|W|W|Watts", "W/kg": "W/kg|W/kg|W/Kg|mW/g",
}


def words(house, term):
    """The house's name for a term; `chain 2` is the term `chain` with a number."""
    name, _, number = term.partition(" ")
    wordings = re.findall(r"(?:<[^>]*>|[^|<])+", TERMS[name].wordings if name in TERMS else LABELS[name])
    wordings = wordings[:(len(wordings) + 1) // 2] if house.has("plain-spoken", 0.45) else wordings
    text = house.say(house.pick(f"wording {name}", wordings), f"words {name}")
    if house.has("title case", 0.3):
        text = " ".join(word.capitalize() if word.isalpha() and word.islower() and len(word) > 3 else word
                        for word in text.split())
    return text.replace("#", str(int(number) + house.has("counts from one"))) if number else text


def in_sentence(text):
    """A heading as running text writes it."""
    return " ".join(word.lower() if word[1:].islower() and len(word) > 2 else word for word in text.split())


def term_of(figure):
    return TERMS[figure.term.partition(" ")[0]]


def symbol(house, term):
    name, _, number = term.partition(" ")
    return house.pick(f"symbol {name}", TERMS[name].symbols.split("|")) + number


def spelled(house, unit):
    return house.pick(f"spelling {unit}", SPELLINGS.get(unit, unit).split("|"))


def with_unit(house, text, unit):
    if unit in ("", "numeric"):
        return str(text)
    return f"{text}{house.pick('space before unit', [' ', ' ', ' ', ''])}{spelled(house, unit)}"
