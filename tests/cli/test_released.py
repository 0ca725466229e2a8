"""Records, waivers and rule packs of the first release (testdata/released) work unchanged."""
import tomllib
from pathlib import Path

from command import SENSOR, TESTDATA, CommandTest, errors

RELEASED = TESTDATA / "released"
PACK = RELEASED / "pack.toml"


def claim_of(document, stated):
    return next(claim for claim in document["claims"] if claim["stated"] == stated)


class Records(CommandTest):
    def test_they_give_the_verdict_of_their_report(self):
        # testdata/README.md works out each wrong number.
        for name, verdict, wrong in [("gateway-mpe", "consistent", {}),
                                     ("sensor-mpe", "discrepancies", {"0.1119": 0.01118}),
                                     ("recorder-sar-exclusion", "conclusion_fails", {"14.00": 25.12})]:
            with self.subTest(name):
                document = self.document(RELEASED / f"{name}.records.json")
                self.assertEqual(document["verdict"], verdict)
                self.assertEqual({claim["stated"]: float(f"{claim['recomputed']:.4g}")
                                  for claim in document["claims"] if claim["status"] != "ok"}, wrong)

    def test_a_number_corrected_in_them_is_checked(self):
        records = (RELEASED / "sensor-mpe.records.json").read_text()
        corrected = records.replace('{"text": "0.1119", "meanings"', '{"text": "0.0112", "meanings"')
        self.assertEqual(self.document(self.write("records.json", corrected), expect=0)["verdict"], "consistent")


class Waivers(CommandTest):
    def test_each_still_waives_its_finding(self):
        path = RELEASED / "waivers.toml"
        result = self.result("--waivers", path, RELEASED / "reports", SENSOR, TESTDATA / "recorder-sar-exclusion.pdf")
        waived = {finding["fingerprint"]: f"{Path(document['path']).name}: {finding['rule']}"
                  for document in result["documents"] for finding in document["findings"] if finding["waived"]}
        for waiver in tomllib.loads(path.read_text())["waiver"]:
            with self.subTest(waiver["reason"]):
                self.assertEqual(waived.get(waiver["fingerprint"]), waiver["reason"])


class Pack(CommandTest):
    def test_its_quantities_rules_warnings_and_wording_apply(self):
        document = self.document("--rules", PACK, RELEASED / "soak.txt", expect=1)
        (error,) = errors(document)
        # 17 × 2.48 / 4
        self.assertEqual(error["message"], "soak index should be 10.54 and is printed as 42.16")
        self.assertEqual((error["rule"], error["cites"]), ("house.soak-index", "House rule 7"))
        self.assertEqual(claim_of(document, "42.16")["cause"], "the quarter was forgotten")
        self.assertEqual(claim_of(document, "40")["rule"], "house.soak-limit")
        self.assertIn(("house.high-soak", "note"), [(each["rule"], each["severity"]) for each in document["findings"]])
        self.assertEqual((document["conclusion"]["stated"], document["conclusion"]["holds"]), ("complies", True))

    def test_its_tables_and_units_apply(self):
        def calc(*arguments):
            return self.run_command("calc", "--rules", PACK, *arguments, expect=0).out

        # Halfway between 8 and 6.
        self.assertRegex(calc("house.mast-threshold", "frequency=2GHz", "distance=60mm"), r"= 7(\.0*)? mW")
        self.assertRegex(calc("house.soak-index", "power=0.0001hW", "frequency=2GHz"), r"= 5(\.0*)?\n")

    def test_reluctance_chooses_between_inputs(self):
        eager = self.write("eager.toml", PACK.read_text().replace("reluctance = 3", "reluctance = -3"))
        for pack, milliwatts in [(PACK, 17.00), (eager, 15.20)]:
            claim = claim_of(self.document("--rules", pack, RELEASED / "soak.txt"), "42.16")
            self.assertAlmostEqual(claim["recomputed"], milliwatts * 2.48 / 4)

    def bare(self, factor, index, pack=PACK):
        """With no frequency, only house.soak-bare applies: 13 / 3 = 4.333."""
        report = f"RF exposure evaluation\n\nPower (mW)\tRadome factor\tSoak index\n13.00\t{factor}\t{index}\n"
        document = self.document("--explain", "--rules", pack, self.write("bare.txt", report))
        (explanation,) = [each for each in document["explanations"] if each["stated"] == index]
        evidence = {each["name"]: each["amount"] for candidate in explanation["candidates"]
                    if candidate["outcome"] == "ok" for each in candidate["evidence"]}
        return claim_of(document, index)["status"], evidence

    def test_a_rule_that_never_binds_confirms_and_does_not_fault(self):
        self.assertEqual(self.bare("1", "4.333")[0], "ok")
        self.assertEqual(self.bare("1", "7.912")[0], "unverifiable")
        binding = self.write("binding.toml", PACK.read_text().replace('binds = "never"', 'binds = "in report"'))
        self.assertEqual(self.bare("1", "7.912", binding)[0], "wrong")

    def test_cost_and_unless_count_against_a_rule(self):
        evidence = self.bare("1", "4.333")[1]
        self.assertEqual(evidence["rule_cost"], 1)
        self.assertNotIn("factor_ignored", evidence)
        self.assertIn("factor_ignored", self.bare("1.5", "4.333")[1])
