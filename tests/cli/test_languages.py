"""Reports in German, French and Chinese, with the stock vocabulary alone.

Each has the same rows. At 20 cm, 4 pi R^2 is 5026.5 cm2, so 17 dBm and 2 dBi give 79.43 / 5026.5 = 0.0158 mW/cm2,
20 dBm and 3 dBi give 0.0397, and 36 dBm and 3 dBi give 1.5803, over the limit of 1.
"""
from typing import NamedTuple

from command import CommandTest


class Language(NamedTuple):
    title: str
    header: str
    passes: str
    fails: str
    decimal_mark: str
    complies: list
    does_not_comply: list
    only_a_rule: list
    prose: str


LANGUAGES = {
    "German": Language(
        "Bewertung der HF-Exposition nach 47 CFR 1.1310, Allgemeinbevölkerung\nPrüfbericht Nr.: AB-123",
        "Kanal|Frequenz (MHz)|Sendeleistung (dBm)|Antennengewinn (dBi)|Abstand (cm)|Leistungsdichte (mW/cm²)|"
        "Grenzwert (mW/cm²)|Ergebnis", "bestanden", "nicht bestanden", ",",
        ["Das Gerät erfüllt die Anforderungen.", "Die Grenzwerte werden eingehalten.",
         "Der Grenzwert wird nicht überschritten.", "Eine SAR-Messung ist nicht erforderlich.",
         "Das Gerät hält die Grenzwerte ein.", "Die Leistungsdichte liegt deutlich unter dem Grenzwert."],
        ["Das Gerät erfüllt die Anforderungen nicht.", "Die Grenzwerte werden nicht eingehalten.",
         "Der Grenzwert wird überschritten.", "Eine SAR-Messung ist erforderlich.",
         "Das Gerät hält die Grenzwerte nicht ein."],
        ["Wenn der Grenzwert überschritten wird, ist eine Messung erforderlich."],
        "Frequenz: 2437 MHz\nSendeleistung: 20 dBm\nAntennengewinn: 3 dBi\nAbstand: 20 cm\n"
        "Die Leistungsdichte beträgt {} mW/cm²."),
    "French": Language(
        "Évaluation de l’exposition aux radiofréquences, 47 CFR 1.1310\nRapport d’essai n° AB-123",
        "Canal|FRÉQUENCE (MHz)|Puissance (dBm)|Gain d’antenne (dBi)|Distance (cm)|Densité de puissance (mW/cm²)|"
        "Limite (mW/cm²)|Résultat", "Conforme", "Non conforme", ",",
        ["L’appareil est conforme aux exigences.", "L’équipement respecte les limites.",
         "La densité de puissance ne dépasse pas la limite.", "Aucune mesure du DAS n’est requise.",
         "La densité de puissance est inférieure à la limite."],
        ["L’appareil n’est pas conforme aux exigences.", "L’équipement ne respecte pas les limites.",
         "La densité de puissance dépasse la limite.", "Une mesure du DAS est requise."],
        ["L’appareil doit être conforme aux limites."],
        "Fréquence : 2437 MHz\nPuissance : 20 dBm\nGain : 3 dBi\nDistance : 20 cm\n"
        "La densité de puissance est de {} mW/cm²."),
    "Chinese": Language(
        "射频暴露评估报告，依据 47 CFR 1.1310\n报告编号：AB-123",
        "信道|频率（MHz）|最大输出功率（dBm）|天线增益（dBi）|距离（cm）|功率密度（mW/cm²）|限值（mW/cm²）|结论",
        "合格", "不合格", ".",
        ["结论：该设备符合射频暴露要求。", "功率密度未超过限值。", "因此无需进行SAR测试。", "本產品滿足限制值要求。",
         "若距离更近则另行评估。该设备符合要求。"],
        ["结论：该设备不符合射频暴露要求。", "功率密度超过限值。", "因此需要进行SAR测试。", "该设备不\n符合要求。"],
        ["设备应符合下列限值。"],
        "频率：2437 MHz\n输出功率：20 dBm\n天线增益：3 dBi\n距离：20 cm\n功率密度为{} mW/cm²。"),
}


def report(language, power="20.0", density="0.0397", result="", conclusion=""):
    rows = [f"1|2412|17.0|2.0|20|0.0158|1.0|{result and language.passes}",
            f"6|2437|{power}|3.0|20|{density}|1.0|{result}"]
    table = "\n".join([language.header, *rows]).replace("|", "\t").replace(".", language.decimal_mark)
    return f"{language.title}\n\n{table}\n\n{conclusion}\n"


def wrong_numbers(document):
    return [claim["stated"].replace(",", ".") for claim in document["claims"] if claim["status"] == "wrong"]


class Languages(CommandTest):
    def audit(self, text):
        return self.document("-", input=text.encode())

    def each(self, check):
        for name, language in LANGUAGES.items():
            with self.subTest(name):
                check(language)

    def test_a_right_report_is_consistent(self):
        def check(language):
            document = self.audit(report(language, result=language.passes, conclusion=language.complies[0]))
            self.assertEqual((document["verdict"], document["conclusion"]["holds"]), ("consistent", True))
            self.assertEqual([claim["status"] for claim in document["claims"]], ["ok"] * 4)
            self.assertEqual(document["report_number"], "AB-123")
        self.each(check)

    def test_a_slip_that_hides_an_excess_fails_the_conclusion(self):
        def check(language):
            document = self.audit(report(language, "36.0", "0.1580", conclusion=language.complies[0]))
            self.assertEqual((document["verdict"], wrong_numbers(document)), ("conclusion_fails", ["0.1580"]))
        self.each(check)

    def test_a_rows_own_result_is_read(self):
        def check(language):
            for result, stated in [(language.passes, "complies"), (language.fails, "does_not_comply")]:
                document = self.audit(report(language, "36.0", "1.5803", result))
                self.assertEqual(document["conclusion"]["stated"], stated)
        self.each(check)

    def test_yes_and_no_answer_the_question_of_their_header(self):
        for name, question, passes, fails in [
                ("Chinese", "是否符合", "是", "否"), ("Chinese", "是否滿足要求", "是", "否"),
                ("Chinese", "是否需要SAR测试", "否", "是"), ("Chinese", "是否超标", "否", "是"),
                ("German", "Bestanden", "Ja", "Nein"), ("French", "Conforme", "Oui", "Non")]:
            language = LANGUAGES[name]
            language = language._replace(header=language.header.rpartition("|")[0] + "|" + question, passes=passes)
            for answer, stated in [(passes, "complies"), (fails, "does_not_comply")]:
                with self.subTest(question + answer):
                    document = self.audit(report(language, "36.0", "1.5803", answer))
                    self.assertEqual(document["conclusion"]["stated"], stated)

    def test_conclusions_are_told_from_their_negations_and_from_rules(self):
        for language in LANGUAGES.values():
            for sentences, stated in [(language.complies, "complies"), (language.does_not_comply, "does_not_comply"),
                                      (language.only_a_rule, "none")]:
                for sentence in sentences:
                    with self.subTest(sentence):
                        document = self.audit(report(language, conclusion=sentence))
                        self.assertEqual(document["conclusion"]["stated"], stated)

    def test_keys_and_sentences_are_read(self):
        def check(language):
            for density, verdict, wrong in [("0.0397", "consistent", []), ("0.0937", "discrepancies", ["0.0937"])]:
                prose = language.prose.format(density.replace(".", language.decimal_mark))
                document = self.audit(f"{language.title}\n\n{prose}\n\n{language.complies[0]}\n")
                self.assertEqual((document["verdict"], wrong_numbers(document)), (verdict, wrong))
        self.each(check)
