from expert.formats.rule_file import all_rules
from knowledge.language import sources


def test_every_rule_names_a_listed_source_or_says_that_it_is_ours():
    listed = tuple(item for item in vars(sources).values() if isinstance(item, sources.Source))
    assert [r.name for r in all_rules() if not r.source.startswith((*listed, "Our own"))] == []
