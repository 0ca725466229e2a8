"""A laboratory's habits. Each is drawn from the seed and its own name, so it is the same wherever it is asked for."""
from random import Random


class Unclear(Exception):
    """This draft cannot be labelled beyond doubt, or is not true to life; another is drawn."""


def require(condition, why):
    if not condition:
        raise Unclear(why)


class House:
    def __init__(self, seed):
        self.seed = seed
        self.draws = {}
        self.settled = {}

    def draw(self, habit):
        if habit not in self.draws:
            self.draws[habit] = Random(f"{self.seed} {habit}").random()
        return self.draws[habit]

    def has(self, habit, chance=0.5):
        return self.settled.get(habit, self.draw(habit) < chance)

    def pick(self, habit, options):
        return self.settled.get(habit, options[int(self.draw(habit) * len(options))])

    def settle(self, habit, value):
        """For a habit that the method, the layout or the fault leaves no choice in."""
        self.settled[habit] = value

    def random(self, purpose):
        return Random(f"{self.seed} stream {purpose}")

    def say(self, text, topic=None):
        """Chooses among the alternatives of `<one|another>`, innermost first. A sign such as `< 1` is left alone."""
        random = self.random(topic or text)
        opened, out = [], []
        for at, character in enumerate(text):
            if character == "<" and text[at + 1:at + 2] != " ":
                opened.append(len(out))
            elif character == ">" and opened:
                start = opened.pop()
                out[start:] = random.choice("".join(out[start:]).split("|"))
            else:
                out.append(character)
        return "".join(out)
