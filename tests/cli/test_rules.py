"""rfaudit rules and rfaudit calc."""
import re
import shlex
import tempfile

from command import ROOT, TESTDATA, CommandTest


class Rules(CommandTest):
    def test_the_reference_is_current(self):
        current = self.run_command("rules", "--markdown", expect=0).out
        self.assertTrue((ROOT / "docs/rule-reference.md").read_text() == current,
                        "docs/rule-reference.md is stale; run: ./run.sh rules --markdown > docs/rule-reference.md")

    def test_every_rule_in_a_result_is_listed_and_explained(self):
        listing = self.run_command("rules", expect=0).out.split()
        documents = self.result(*TESTDATA.glob("*-*"))["documents"]
        ids = {item["rule"] for document in documents for item in document["claims"] + document["findings"]} - {""}
        self.assertIn("mpe.power-density", ids)
        for rule in ids:
            self.assertIn(rule, listing)
            self.assertTrue(self.run_command("rules", rule, expect=0).out.startswith(rule + ": "))

    def test_the_examples_shown_can_be_run(self):
        examples = re.findall(r"rfaudit (calc .*) gives", self.run_command("rules", "d01", expect=0).out)
        self.assertTrue(examples)
        for example in examples:
            self.run_command(*shlex.split(example), expect=0)

    def test_calc_shows_value_working_and_clause(self):
        # 8.03 / 5 × √2.412 = 2.4942
        given = ["power=8.03mW", "distance=5 mm", "frequency=2.412GHz"]
        value, working, clause = self.run_command("calc", "d01.exclusion-value", *given, expect=0).out.splitlines()
        self.assertTrue(value.endswith("= 2.494"), value)
        self.assertEqual(working, "  8.03 / 5 × √2.412")
        self.assertIn("KDB 447498 D01", clause)

    def test_calc_converts_its_result(self):
        # 10^1.4 mW × 10^0.25 / (4π × 20²) = 0.008886 mW/cm²
        given = ["power=14dBm", "gain=2.5dBi", "distance=20cm"]
        self.assertIn("= 0.08886 W/m²", self.run_command("calc", "mpe.power-density", *given, "--unit", "W/m2").out)

    def check_pack(self, expected, status):
        with tempfile.NamedTemporaryFile("w", suffix=".toml") as pack:
            pack.write("[[rule]]\nid = 'lab.half'\ncites = 'Procedure 7'\ngives = 'power'\nformula = 'mW(power) / 2'\n"
                       f"unit = 'mW'\nexample = [{{ given = {{ power = '10 dBm' }}, expect = '{expected}' }}]\n")
            pack.flush()
            return self.run_command("rules", "--check", pack.name, expect=status).out

    def test_check_runs_the_examples_of_one_pack(self):
        self.assertIn("1 of 1 examples hold", self.check_pack("5.00 mW", 0))
        self.assertRegex(self.check_pack("2.50 mW", 1), "lab.half, example 1: .* = 5, not 2.50 mW")
        self.assertIn("no-such.toml", self.refusal("rules", "--check", "no-such.toml"))

    def test_a_mistyped_quantity_gets_a_suggestion(self):
        self.assertIn("did you mean frequency?", self.refusal("calc", "mpe.limit", "freqency=1GHz"))
        self.assertIn("did you mean distance?", self.refusal("check", "--assume", "distnace=1m", "-"))

    def test_wrong_calls_say_what_is_wrong(self):
        self.assertIn("did you mean d01.exclusion-value", self.refusal("rules", "exclusion-value"))
        self.assertIn("distance", self.refusal("calc", "d01.exclusion-value", "power=1mW", "frequency=1GHz"))
        self.assertIn("NAME=VALUE", self.refusal("calc", "d01.exclusion-value", "8mW"))
        self.assertIn("no unit of", self.refusal("calc", "mpe.power-density", "--unit", "MHz"))
