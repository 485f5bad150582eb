"""Every phrase for the values, members and rules of one consultation."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cached_property

from facts.errors import InputError, did_you_mean
from facts.numbers import first_few
from facts.phrases import grammar
from facts.phrases.index import Index
from facts.phrases.spelling import Words, words_of
from facts.schemas.members import THICKNESS, synonyms_of
from facts.schemas.synonyms import SEE_INSTEAD
from facts.units import bare
from facts.vocabulary import Variable, Vocabulary

# What a user called a member outranks all that the product calls anything.
_MEMBER, _NAME, _MEMBER_SYNONYM, _QUANTITY, _MEANING = range(5)
_MOST_LISTED, _MOST_RELATED = 24, 4


class AmbiguousError(InputError):
    """Words that fit several names. `options` holds those, each with its meaning."""

    def __init__(self, words: str, options: Mapping[str, str]) -> None:
        listed = first_few(list(options), _MOST_LISTED)
        super().__init__(f"{words} could mean several things; say which: {listed}", name=words)
        self.words, self.options = words, dict(list(options.items())[:_MOST_LISTED])
        self.unlisted = len(options) - len(self.options)


class Lexicon:
    """Its phrases are gathered when the first word comes that is no exact name.

    `held` are the names that have a number or a word for a value, and `checks` the rules that
    made one. `rules` has each rule's text. `chosen` has what the user said that some words mean.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        held: Collection[str] = (),
        rules: Mapping[str, str] | None = None,
        checks: Collection[str] = (),
        chosen: Mapping[str, str] | None = None,
    ) -> None:
        self.vocabulary, self.held, self.checks = vocabulary, held, checks
        self.rules, self._chosen = rules or {}, chosen or {}

    @cached_property
    def members(self) -> dict[str, tuple[str, ...]]:
        """Each with its synonyms."""
        plates = (name for name in self.vocabulary.names if name.endswith(THICKNESS))
        return {name: synonyms_of(name) for name in (n.removesuffix(THICKNESS) for n in plates)}

    @cached_property
    def words_of_members(self) -> set[str]:
        """A member may be called `plate A`, and then that word is no article."""
        return {word for member in self.members for word in words_of(member)}

    def named(self, words: Words) -> list[str]:
        """The values or members that are called just so."""
        if names := self._index.named(words):
            return names
        # The star of a name such as `body.*.radius_m` is a number, and that of `waive.*` a rule.
        if len(numbers := [word for word in words if word.isdecimal()]) == 1:
            starred, stars = tuple("*" if word in numbers else word for word in words), numbers
        else:
            starred, stars = (*words[:1], "*"), self.rules_named(words[1:])
        return [name.replace("*", star) for name in self._index.named(starred) for star in stars]

    def holding(self, words: Words) -> list[str]:
        """The values and members that have these words in a name or a synonym."""
        found = [name for name in self._index.holding(words, _MEANING) if "*" not in name]
        members = self.members.keys() & found
        return [name for name in found if name.rpartition(".")[0] not in members]

    def rules_named(self, words: Words) -> list[str]:
        return self._rule_index.named(words)

    def rules_holding(self, words: Words) -> list[str]:
        return self._rule_index.holding(words)

    @property
    def words(self) -> set[str]:
        return self._index.words | self._rule_index.words

    def one_of(self, names: Sequence[str], text: str) -> str:
        """The only name, or the one that the user chose for the text."""
        if self._chosen.get(text) in names:
            return self._chosen[text]
        if len(names) > 1:
            raise AmbiguousError(text, {name: self.meaning(name) for name in names})
        return names[0]

    def value_for(self, name: str) -> str:
        """Where one value is wanted, a member stands for its thickness."""
        return name if self.vocabulary.find(name) else name + THICKNESS

    def meaning(self, name: str) -> str:
        variable = self.vocabulary.find(name)
        return variable.meaning if variable else self.rules.get(name, "a member of the section")

    def unknown(self, text: str, near: Sequence[str] = ()) -> InputError:
        """The refusal of words that name nothing, with what comes nearest."""
        said = " ".join(word for word in words_of(text) if word not in grammar.KNOWN)
        if other := self.vocabulary.find(SEE_INSTEAD.get(said, "")):
            takes = f": {other.allowed}" * bool(other.settable)
            hint = f"; the nearest that exists is {other.name} ({other.meaning}{takes})"
        elif near:
            hint = f"; did you mean {first_few(near, _MOST_RELATED, ' or ')}?"
        else:
            hint = did_you_mean(text, self.vocabulary.names, cutoff=0.75)
        cause = f"unknown name {text}" if len(text.split()) < 3 else f"{text!r} names nothing"
        return InputError(cause + (hint or "; the shell's `help names` lists the names"), name=text)

    @cached_property
    def _index(self) -> Index:
        index = Index()
        for member, synonyms in self.members.items():
            index.add(member, words_of(member), _MEMBER)
            for synonym in synonyms:
                index.add(member, words_of(synonym), _MEMBER_SYNONYM)
        listed = set(self.vocabulary.names)
        numbered = (self.vocabulary.find(name) for name in self.held if name not in listed)
        for variable in (*self.vocabulary, *filter(None, numbered)):
            for words, rank in self._phrases(variable):
                index.add(variable.name, words, rank, words_of(bare(variable.unit)))
        return index

    def _phrases(self, variable: Variable) -> Iterator[tuple[Words, int]]:
        yield words_of(variable.name), _NAME
        yield words_of(variable.meaning), _MEANING
        member, _, quantity = without_unit(variable).rpartition(".")
        if member not in self.members:
            called = (without_unit(variable), *variable.synonyms)
            yield from ((words_of(each), _NAME) for each in called)
            return
        yield words_of(quantity), _NAME
        for words in map(words_of, (quantity, *variable.synonyms)):
            yield words, _QUANTITY
            yield words_of(member) + words, _NAME
            yield from ((words_of(each) + words, _MEMBER_SYNONYM) for each in self.members[member])

    @cached_property
    def _rule_index(self) -> Index:
        index = Index()
        for rule in self.rules:
            index.add(rule, words_of(rule))
            parts = rule.split("_")
            for member in ("_".join(parts[:end]) for end in range(1, len(parts))):
                for synonym in synonyms_of(member):
                    index.add(rule, words_of(synonym + rule.removeprefix(member)))
        return index


def without_unit(variable: Variable) -> str:
    return variable.name.removesuffix(f"_{bare(variable.unit).replace('/', '_')}")


def preferring(names: Sequence[str], is_better: Callable[[str], object]) -> list[str]:
    """The better names, if there are any."""
    return [name for name in names if is_better(name)] or list(names)


def of_the_whole(names: Sequence[str]) -> list[str]:
    """`steel grade` is the ship's `steel`, though each member has one too."""
    undotted = [name for name in names if "." not in name]
    return undotted if len(undotted) == 1 else list(names)
