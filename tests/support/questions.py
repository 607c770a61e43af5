"""Answering the reader's questions as one who knows the table would."""

from binomscope._reading import Options, read


def settled(data, truth):
    """The reading, and the questions on the way. Each is answered only by options that it names."""
    given, asked = {}, []
    while question := (found := read(data, Options(**given))).question:
        ways = [set(way.split()) for way in question.ways]
        way = next((way for way in ways if way <= truth.keys() and not way <= given.keys()), None)
        assert way, f"{question} Given: {given}. True: {truth}.\n{data[:400].decode(errors='replace')}"
        given |= {option: truth[option] for option in way}
        asked.append(question)
    return found, asked
