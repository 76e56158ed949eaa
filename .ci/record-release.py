#!/usr/bin/env python3
"""Writes Rust that uses every public item of a release, and so compiles only while each one holds.

    .ci/record-release.py COMMIT > xtask/tests/released_api.rs

Run it once for each release. It covers paths, signatures, `const`, fields, variants, what may be
built or matched in full, the traits of each type (`Send` and its like too), and what it takes to
implement a trait. Unlike a comparison of crates one by one, it lets an item move to another crate.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

Json = dict[str, Any]

FORMAT_VERSION = 57
UNNAMEABLE_TRAITS = {"StructuralPartialEq", "Freeze", "UnsafeUnpin", "TrivialClone"}


class Hidden(Exception):
    """Something that a user cannot name."""


def join(parts: Iterable[str], opening: str = "", closing: str = "", between: str = ", ") -> str:
    text = between.join(parts)
    return f"{opening}{text}{closing}" if text else ""


def kind_of(tagged: Json | str) -> tuple[str, Any]:
    return (tagged, None) if isinstance(tagged, str) else next(iter(tagged.items()))


def type_parameters(generics: Json) -> Iterator[str]:
    """Those that a caller may give explicitly."""
    for parameter in generics["params"]:
        kind, inner = kind_of(parameter["kind"])
        if kind != "lifetime" and not inner.get("is_synthetic"):
            yield parameter["name"]


class Crate:
    """Prints the items of one file of rustdoc's JSON under their public names."""

    def __init__(self, data: Json, workspace: dict[tuple[str, ...], str]) -> None:
        if data["format_version"] != FORMAT_VERSION:
            sys.exit(f"rustdoc writes format {data['format_version']}, not {FORMAT_VERSION}")
        self.data, self.workspace, self.own_type = data, workspace, "Self"
        root = self.item(data["root"])
        self.name = root["name"]
        self.paths = sorted(self.walk(root, self.name))
        for path, number in reversed(self.paths):
            workspace.setdefault(self.origin(number), path)

    def item(self, number: int) -> Json:
        return self.data["index"].get(str(number), {})

    def items(self, numbers: Iterable[int]) -> list[Json]:
        return list(filter(None, map(self.item, numbers)))

    def origin(self, number: int) -> tuple[str, ...]:
        if str(number) not in self.data["paths"]:
            raise Hidden
        return tuple(self.data["paths"][str(number)]["path"])

    def walk(self, module: Json, prefix: str) -> Iterator[tuple[str, int]]:
        for item in self.items(module["inner"]["module"]["items"]):
            entry = item["inner"].get("use", item)
            target = self.item(entry["id"])
            path = prefix if entry.get("is_glob") else f"{prefix}::{entry['name']}"
            if "module" in target.get("inner", {}):
                yield from self.walk(target, path)
            else:
                yield path, entry["id"]

    def path(self, path: Json) -> str:
        origin = self.origin(path["id"])
        crate, name = origin[0], origin[-1]
        if origin in self.workspace:
            name = self.workspace[origin]
        elif any(crate == known[0] for known in self.workspace):
            raise Hidden
        elif crate in ("std", "core", "alloc"):
            name = f"std::{origin[1]}::{name}"
        elif crate == "petgraph":
            name = f"petgraph::{origin[1].removesuffix('_impl')}::{name}"
        else:
            name = f"{crate}::{name}"
        return name + self.arguments(path["args"])

    def arguments(self, arguments: Json | None) -> str:
        kind, inner = kind_of(arguments or "none")
        if kind == "parenthesized":
            return f"({join(map(self.type, inner['inputs']))}){self.output(inner)}"
        parts = []
        for kind, value in map(kind_of, inner["args"] if inner else []):
            is_const = kind == "const"
            parts.append(
                self.type(value) if kind == "type" else value["expr"] if is_const else value
            )
        for constraint in inner["constraints"] if inner else []:
            kind, value = kind_of(constraint["binding"])
            rest = (
                f"= {self.type(value['type'])}" if kind == "equality" else ": " + self.bounds(value)
            )
            parts.append(f"{constraint['name']} {rest}")
        return join(parts, "<", ">")

    def output(self, signature: Json) -> str:
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def bounds(self, bounds: list[Json]) -> str:
        def bound(kind: str, value: Any) -> str:
            if kind == "outlives":
                return str(value)
            binder = join((each["name"] for each in value["generic_params"]), "for<", "> ")
            return binder + "?" * (value["modifier"] == "maybe") + self.path(value["trait"])

        return " + ".join(bound(*kind_of(each)) for each in bounds if "use" not in each)

    def type(self, tagged: Json) -> str:
        match kind_of(tagged):
            case "generic", "Self":
                return self.own_type
            case (("generic" | "primitive"), name):
                return str(name)
            case "resolved_path", path:
                return self.path(path)
            case "tuple", parts:
                return f"({''.join(self.type(part) + ',' for part in parts)})"
            case "slice", element:
                return f"[{self.type(element)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "borrowed_ref", to:
                inner = self.type(to["type"])
                inner = f"({inner})" if inner.startswith(("dyn ", "impl ")) else inner
                return f"&{to['lifetime'] or ''} {'mut ' * to['is_mutable']}{inner}"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", dyn:
                traits = [self.path(each["trait"]) for each in dyn["traits"]]
                return "dyn " + " + ".join(filter(None, [*traits, dyn["lifetime"]]))
            case "function_pointer", pointer:
                inputs = join(self.type(each) for _, each in pointer["sig"]["inputs"])
                return f"fn({inputs}){self.output(pointer['sig'])}"
            case "qualified_path", path:
                owner = self.type(path["self_type"])
                if path["trait"] and path["trait"]["path"]:
                    owner = f"<{owner} as {self.path(path['trait'])}>"
                return f"{owner}::{path['name']}{self.arguments(path['args'])}"
        raise NotImplementedError(tagged)

    def generics(self, *lists: Json) -> tuple[str, str]:
        """The parameters, and the `where` clause."""
        lifetimes, others, clauses = [], [], []
        for parameter in (each for generics in lists for each in generics["params"]):
            name, (kind, inner) = parameter["name"], kind_of(parameter["kind"])
            if kind == "lifetime":
                lifetimes.append(name + join(inner["outlives"], ": ", "", " + "))
            elif kind == "const":
                others.append(f"const {name}: {self.type(inner['type'])}")
            elif not inner["is_synthetic"]:
                others.append(name + join([self.bounds(inner["bounds"])], ": "))
        for clause in (each for generics in lists for each in generics["where_predicates"]):
            clause = clause["bound_predicate"]
            binder = join((each["name"] for each in clause["generic_params"]), "for<", "> ")
            clauses.append(f"{binder}{self.type(clause['type'])}: {self.bounds(clause['bounds'])}")
        return join(lifetimes + others, "<", ">"), join(clauses, " where ")

    def call(self, path: str, function: Json, *outer: Json) -> str:
        """A function with the released signature, which calls today's."""
        signature = function["sig"]
        parameters, clause = self.generics(*outer, function["generics"])
        types = [self.type(each) for _, each in signature["inputs"]]
        # What `self` lends to the result, a free function must spell out.
        output = self.output(signature)
        if signature["inputs"][:1] and signature["inputs"][0][0] == "self" and "& " in types[0][:2]:
            types[0], output = f"&'s{types[0][1:]}", output.replace("& ", "&'s ")
            output = output.replace("'_", "'s")
            parameters = "<'s" + (", " + parameters[1:] if parameters else ">")
        names = [chr(ord("a") + place) for place in range(len(types))]
        inputs = join(map("{}: {}".format, names, types))
        body = f"{path}{join(type_parameters(function['generics']), '::<', '>')}({join(names)})"
        qualifier = "const " * function["header"]["is_const"]
        return f"{qualifier}fn NAME{parameters}({inputs}){output}{clause} {{ {body} }}"

    def shape(self, path: str, item: Json, kind: Json | str) -> tuple[str, str]:
        """A pattern for a struct or variant, and the checks of its fields."""
        inner = kind_of(kind)[1] or []
        numbers = inner["fields"] if isinstance(inner, dict) else inner
        is_open = "non_exhaustive" in item["attrs"] or None in numbers
        is_open |= isinstance(inner, dict) and inner["has_stripped_fields"]
        fields = {f["name"]: self.type(f["inner"]["struct_field"]) for f in self.items(numbers)}
        bound = {name: f"_{name}" if name.isdigit() else name for name in fields}
        parts = [f"{name}: _{name}" if name.isdigit() else name for name in fields]
        if isinstance(kind, str) and not is_open:
            return path, ""
        if "tuple" in kind and not is_open:
            pattern = f"{path}({join(bound.values())})"
        else:
            pattern = f"{path} {{ {join(parts + ['..'] * is_open)} }}"
        checks = "".join(f"let _: {each} = {bound[name]};" for name, each in fields.items())
        return pattern, checks

    def data_type(self, path: str, item: Json, inner: Json) -> Iterator[str]:
        parameters, clause = self.generics(inner["generics"])
        declared = inner["generics"]["params"]
        self.own_type = path + join((each["name"] for each in declared), "<", ">")
        if "variants" in inner:
            shapes = [
                self.shape(
                    f"{path}::{variant['name']}", variant, variant["inner"]["variant"]["kind"]
                )
                for variant in self.items(inner["variants"])
            ]
            shapes += [("_", "")] * ("non_exhaustive" in item["attrs"])
        else:
            shapes = [self.shape(path, item, inner["kind"])]
        # The pattern of a closed shape compiles only while no field is added or hidden.
        arms = "".join(f"{pattern} => {{ {checks} }}" for pattern, checks in shapes)
        yield f"fn NAME{parameters}(a: {self.own_type}){clause} {{ match a {{ {arms} }} }}"
        if any(kind_of(each["kind"])[1].get("default") for each in declared):
            yield f"fn NAME(_: {path}) {{}}"
        yield from self.implementations(inner["impls"])

    def implementations(self, numbers: list[int]) -> Iterator[str]:
        traits: dict[tuple[str, str, str, str], list[str]] = {}
        for block in (each["inner"]["impl"] for each in self.items(numbers)):
            if block["blanket_impl"] or block["is_negative"]:
                continue
            if block["trait"] and self.origin(block["trait"]["id"])[-1] in UNNAMEABLE_TRAITS:
                continue
            try:
                self.own_type = self.type(block["for"])
                members = self.items(block["items"])
                if not block["trait"]:
                    for member in members:
                        path = f"<{self.own_type}>::{member['name']}"
                        yield from self.value(path, member, block["generics"])
                    continue
                bound = self.path(block["trait"])
                for member in members:
                    if given := member["inner"].get("assoc_type"):
                        opening = bound[:-1] + ", " if bound.endswith(">") else bound + "<"
                        try:
                            bound = f"{opening}{member['name']} = {self.type(given['type'])}>"
                        except Hidden:
                            continue
                given = join([*type_parameters(block["generics"]), self.own_type])
                key = (*self.generics(block["generics"]), given, self.own_type)
                traits.setdefault(key, []).append(bound)
            except Hidden:
                continue
        for (parameters, clause, given, own), bounds in traits.items():
            declared = join(
                [*filter(None, [parameters[1:-1]]), "It: " + " + ".join(sorted(bounds))]
            )
            body = f"fn has<{declared}>(){clause} {{}} has::<{given}>();"
            # The argument implies the bounds on lifetimes that the type needs.
            yield f"fn NAME{parameters}(_: Box<{own}>){clause} {{ {body} }}".replace(
                "'_", "'static"
            )

    def trait(self, path: str, trait: Json) -> Iterator[str]:
        members = self.items(trait["items"])
        bound = {"generic_params": [], "modifier": "none", "trait": trait["self"]}
        kind = {"type": {"bounds": [{"trait_bound": bound}], "is_synthetic": False}}
        outer = {"params": [{"name": "It", "kind": kind}], "where_predicates": []}
        self.own_type = "It"
        for member in members:
            yield from self.value(f"<It as {path}>::{member['name']}", member, outer)
        if trait["is_dyn_compatible"] and all("function" in each["inner"] for each in members):
            yield f"fn NAME(_: &dyn {path}) {{}}"
        self.own_type, required = "Self", []
        try:
            self.bounds(trait["bounds"])
        except Hidden:
            return  # The trait is sealed.
        for member in members:
            kind, inner = kind_of(member["inner"])
            if kind == "assoc_type":
                required.append(f"type {member['name']} = It::{member['name']};")
            elif kind == "assoc_const":
                name = member["name"]
                required.append(f"const {name}: {self.type(inner['type'])} = It::{name};")
            elif not inner["has_body"]:
                parameters, clause = self.generics(inner["generics"])
                inputs = join(
                    f"{'self' if name == 'self' else '_'}: {self.type(each)}"
                    for name, each in inner["sig"]["inputs"]
                )
                head = f"fn {member['name']}{parameters}({inputs}){self.output(inner['sig'])}"
                required.append(f"{head}{clause} {{ loop {{}} }}")
        own = f"struct Own<It>(It); impl<It: {path}> {path} for Own<It> {{ {''.join(required)} }}"
        yield f"fn NAME() {{ {own} }}"

    def value(self, path: str, item: Json, *outer: Json) -> Iterator[str]:
        kind, inner = kind_of(item["inner"])
        if kind == "function":
            yield self.call(path, inner, *outer)
        elif kind in ("constant", "assoc_const", "static"):
            parameters, clause = self.generics(*outer)
            check = f"let _: &{self.type(inner['type'])} = &{path};"
            yield f"const fn NAME{parameters}(){clause} {{ {check} }}"

    def uses(self) -> Iterator[str]:
        for path, number in self.paths:
            item, home = self.item(number), self.workspace[self.origin(number)]
            kind, inner = kind_of(item.get("inner", "foreign"))
            if kind == "foreign" or home != path:
                yield f"use {path} as _;"
            elif kind in ("struct", "enum"):
                yield from self.data_type(path, item, inner)
            elif kind == "type_alias":
                parameters, _ = self.generics(inner["generics"])
                meaning = self.type(inner["type"])
                yield f"fn NAME{parameters}(a: {path}{parameters}) -> {meaning} {{ a }}"
            elif kind == "trait":
                yield from self.trait(path, inner | {"self": {"id": number, "args": None}})
            elif kind in ("function", "constant", "static"):
                yield from self.value(path, item)
            else:
                raise NotImplementedError(f"{path} is a {kind}")


def document(commit: str) -> list[Json]:
    """Rustdoc's JSON for each published library, those that it uses first."""
    target = Path(os.environ.get("CARGO_TARGET_DIR", "target/release-record")).resolve()
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        listing = ["cargo", "metadata", "--format-version=1", "--no-deps"]
        packages = json.loads(subprocess.check_output(listing, cwd=folder))["packages"]
        packages = {each["name"]: each for each in packages if each["publish"] is None}
        packages.pop("fm3-c", None)  # Its promise is its header.
        flags = "-Zunstable-options --output-format=json"
        settings = {"RUSTC_BOOTSTRAP": "1", "RUSTDOCFLAGS": flags, "CARGO_TARGET_DIR": str(target)}
        command = ["cargo", "doc", "--lib", "--no-deps", *(f"--package={p}" for p in packages)]
        subprocess.run(command, cwd=folder, env=os.environ | settings, check=True)
    uses = {
        name: [each["name"] for each in package["dependencies"] if each["kind"] is None]
        for name, package in packages.items()
    }
    order = [packages[name] for name in TopologicalSorter(uses).static_order() if name in packages]
    names = (t["name"] for package in order for t in package["targets"] if t["kind"] == ["lib"])
    return [json.loads((target / "doc" / f"{name}.json").read_text()) for name in names]


def main(commit: str) -> None:
    print(f"//! Uses each public item of release {commit}. Written by `.ci/record-release.py`.")
    print("//!\n//! If it does not compile, a change has broken users' programs: mend the change.")
    print('#![allow(warnings, unused, clippy::all, reason = "it is generated, and never runs")]')
    workspace: dict[tuple[str, ...], str] = {}
    for data in document(commit):
        crate = Crate(data, workspace)
        uses = (use.replace("NAME", f"_{place}", 1) for place, use in enumerate(crate.uses()))
        print(f"\n#[rustfmt::skip]\nmod of_{crate.name} {{", *uses, sep="\n    ", end="\n}\n")


if __name__ == "__main__":
    main(sys.argv[1])
