"""The man page and the bash completion, held against the command's own --help."""
import re
import shlex

from support import BUILD, RFAUDIT, SOURCE, ScratchCase

LONG_OPTION = r"--[a-z][a-z-]*"


class Manual(ScratchCase):
    def setUp(self):
        super().setUp()
        overview = self.run_program(RFAUDIT, "--help").stdout
        self.commands = re.findall(r"^  (\w+) ", overview.partition("Subcommands:")[2].partition("\n\n")[0], re.M)
        self.assertIn("check", self.commands)
        self.helps = {"": overview} | {name: self.run_program(RFAUDIT, name, "--help").stdout for name in self.commands}

    def options(self, command):
        return set(re.findall(rf"^  (?:-\w,)?({LONG_OPTION})", self.helps[command], re.M))

    def choices(self, command):
        return re.findall(rf"({LONG_OPTION}) (\w+(?:\|\w+)+)", self.helps[command])

    def complete(self, *words):
        script = (f"source {shlex.quote(str(SOURCE / 'packaging/rfaudit.bash'))}; COMP_WORDS=(\"$@\"); "
                  'COMP_CWORD=$(($# - 1)); _rfaudit; echo "${COMPREPLY[@]}"')
        return set(self.run_program("bash", "-c", script, "bash", RFAUDIT, *words).stdout.split())

    def test_the_man_page_has_every_command_option_and_choice(self):
        page = self.run_program("man", "--warnings", "--local-file", BUILD / "packaging/rfaudit.1", LC_ALL="C",
                                MANWIDTH=200)
        self.assertEqual(page.stderr, "")
        self.assertEqual(set(re.findall(LONG_OPTION, page.stdout)), set().union(*map(self.options, self.helps)))
        for command in self.commands:
            self.assertIn(f"rfaudit {command} ", page.stdout)
            for option, choices in self.choices(command):
                self.assertIn(f"{option} {choices}", page.stdout)

    def test_completion_offers_every_command_option_and_choice(self):
        self.assertEqual(self.complete(""), set(self.commands))
        self.assertEqual(self.complete("--"), self.options(""))
        for command in self.commands:
            self.assertEqual(self.complete(command, "--"), self.options(command), command)
            for option, choices in self.choices(command):
                self.assertEqual(self.complete(command, option, ""), set(choices.split("|")))

    def test_completion_narrows_and_leaves_paths_to_bash(self):
        self.assertEqual(self.complete("check", "--format", "=", "js"), {"json", "jsonl"})
        self.assertEqual(self.complete("check", "rep"), set())
        self.assertIn("mpe.power-density", self.complete("rules", "mpe.p"))
