"""The arguments keep up with the program's flags, and each has a type and a description."""

import inspect
import re
import typing

import pytest

import fm3

RENAMED = {
    "from": "format",
    "init": "pos",
    "positions": "pos",
    "no_header": "header",
    "no_legend": "legend",
    "undirected": "directed",
}
# Results are returned, and `Picture.save` writes them.
FOR_OUTPUT = {"output", "to", "json_dialect", "node_table", "timings", "help"}


def flags(program, command):
    """The help of each, by the name of its argument."""
    found = re.findall(
        r"^ {2,6}(?:-\w, )?--([\w-]+)(.*?)(?=^ {2,6}-|\Z)", program(command, "-h"), re.M | re.S
    )
    names = (name.replace("-", "_") for name, _ in found)
    return {RENAMED.get(name, name): text for name, (_, text) in zip(names, found, strict=True)}


def parameters(*functions):
    return {
        k: v for function in functions for k, v in inspect.signature(function).parameters.items()
    }


def choices(annotation):
    if typing.get_origin(annotation) is typing.Literal:
        return set(typing.get_args(annotation))
    return {choice for part in typing.get_args(annotation) for choice in choices(part)}


@pytest.mark.parametrize(
    ("command", "functions"),
    [("layout", [fm3.draw, fm3.layout]), ("draw", [fm3.draw]), ("communities", [fm3.communities])],
)
def test_every_flag_is_an_argument_with_the_same_choices_and_default(command, functions, program):
    known, found = parameters(fm3.read, *functions), flags(program, command)
    assert len(found) > 15
    assert set(found) - FOR_OUTPUT <= set(known)
    for name in set(found) - FOR_OUTPUT:
        text = " ".join(found[name].split())
        if listed := re.search(r"\[possible values: (.*?)\]", text):
            assert choices(known[name].annotation) == set(listed[1].split(", ")), name
        default = re.search(r"\[default: ([\w.]+)\]", text)
        if default and known[name].default is not None:
            assert type(known[name].default)(default[1]) == known[name].default, name


def test_every_format_is_a_choice(program):
    listed = re.findall(r"\w+", flags(program, "layout")["format"].partition("[")[0])
    assert choices(parameters(fm3.read)["format"].annotation) == set(listed) - {"FORMAT", "or"}


def test_draw_takes_the_options_of_layout_with_their_types():
    of_layout = parameters(fm3.layout)
    passed_on = fm3.LayoutOptions.__annotations__
    assert passed_on == {name: of_layout[name].annotation for name in passed_on}
    left = set(of_layout) - set(passed_on) - set(parameters(fm3.draw))
    assert left == {"title_size", "return_boxes", "key_added"}
    with pytest.raises(TypeError, match="'colour'"):
        fm3.draw([(0, 1)], colour="red")


@pytest.mark.parametrize("function", [fm3.layout, fm3.draw, fm3.communities, fm3.read, fm3.field])
def test_every_argument_is_typed_and_described(function):
    arguments = inspect.getdoc(function).partition("Args:")[2].partition("Raises:")[0]
    described = ", ".join(re.findall(r"^    (\w[\w, ]*):", arguments, re.M)).split(", ")
    assert sorted(described) == sorted(parameters(function))
    assert set(described) <= set(function.__annotations__)
