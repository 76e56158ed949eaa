//! The modules of a crate, and which of them each names. Tests are left out.
//!
//! It reads tokens rather than syntax, so that it sees into macro calls too.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path. The crate's root has none.
pub(super) type Segments = Vec<String>;

const ITEM_KEYWORDS: [&str; 8] =
    ["struct", "enum", "union", "trait", "type", "fn", "const", "static"];

/// Ends the search through glob imports that lead back to each other.
const MOST_HOPS: u32 = 16;

#[derive(Default)]
struct Module {
    items: BTreeSet<String>,
    imports: BTreeMap<String, Segments>,
    globs: Vec<Segments>,
    /// The paths in its code, as written.
    mentions: Vec<Segments>,
}

#[derive(Default)]
pub(super) struct Modules(BTreeMap<Segments, Module>);

impl Modules {
    pub(super) fn read(root: &Path) -> Result<Self> {
        let mut modules = Self::default();
        modules.read_file(&[], root, root.parent().context("a crate's root is a file")?)?;
        Ok(modules)
    }

    /// Each module with each one that defines something that it names, whatever re-exports lie between.
    pub(super) fn uses(&self) -> impl Iterator<Item = (&Segments, Segments)> {
        self.0.iter().flat_map(move |(user, module)| {
            let used = module.mentions.iter().filter_map(|path| self.home(user, path, MOST_HOPS));
            used.map(move |used| (user, used))
        })
    }

    /// The module that defines what `path` names in `scope`, unless that is outside the crate.
    fn home(&self, scope: &[String], path: &[String], hops: u32) -> Option<Segments> {
        let Some((first, rest)) = path.split_first() else { return Some(scope.to_vec()) };
        match first.as_str() {
            "crate" => return self.home(&[], rest, hops),
            "super" => return self.home(scope.split_last()?.1, rest, hops),
            "self" => return self.home(scope, rest, hops),
            _ => {}
        }
        let (module, child) = (self.0.get(scope)?, [scope, &path[..1]].concat());
        let follow = |to: &Segments, rest: &[String]| {
            self.home(scope, &[&to[..], rest].concat(), hops.checked_sub(1)?)
        };
        // A function may share a module's name, and is the likelier at the end of a path.
        let is_value = module.items.contains(first) || module.imports.contains_key(first);
        if self.0.contains_key(&child) && !(rest.is_empty() && is_value) {
            self.home(&child, rest, hops)
        } else if module.items.contains(first) {
            Some(scope.to_vec())
        } else if let Some(import) = module.imports.get(first) {
            follow(import, rest)
        } else {
            let is_ours = |glob: &&Segments| {
                ["crate", "super", "self"].contains(&glob[0].as_str())
                    || self.0.contains_key(&[scope, &glob[..1]].concat())
            };
            module.globs.iter().filter(is_ours).find_map(|glob| follow(glob, path))
        }
    }

    /// `folder` holds the files of the module's children.
    fn read_file(&mut self, name: &[String], file: &Path, folder: &Path) -> Result<()> {
        let text = fs::read_to_string(file).with_context(|| file.display().to_string())?;
        let tokens = text.parse().map_err(|error| anyhow!("{}: {error}", file.display()))?;
        self.read_items(name, tokens, folder)
    }

    fn read_items(&mut self, name: &[String], tokens: TokenStream, folder: &Path) -> Result<()> {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut module = Module::default();
        let ends_item = |token: &TokenTree| is(token, ";") || body(token).is_some();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            let keyword = rest.iter().position(|t| ends_item(t) || is(t, "use") || is(t, "mod"));
            let keyword = keyword.unwrap_or(rest.len() - 1);
            let is_import = is(&rest[keyword], "use");
            let ends = |token| if is_import { is(token, ";") } else { ends_item(token) };
            let end = rest[keyword..].iter().position(ends).map_or(rest.len(), |n| keyword + n + 1);
            let (item, head) = (&rest[..end], &rest[..keyword]);
            rest = &rest[end..];
            if head.iter().any(is_test_attribute) {
                continue;
            }
            if is_import {
                // The root's re-exports only give the public names.
                let is_mention = !name.is_empty() || !head.iter().any(|token| is(token, "pub"));
                for (alias, path) in leaves(&[], &item[keyword + 1..]) {
                    module.mentions.extend(is_mention.then(|| path.clone()));
                    match alias.as_str() {
                        "*" => module.globs.push(path),
                        _ => _ = module.imports.insert(alias, path),
                    }
                }
            } else if let [word, child, last] = &item[keyword..]
                && is(word, "mod")
            {
                let (child, folder) = (child.to_string(), folder.join(child.to_string()));
                let (name, file) = ([name, &[child]].concat(), folder.with_extension("rs"));
                match body(last) {
                    Some(tokens) => self.read_items(&name, tokens, &folder)?,
                    None if file.exists() => self.read_file(&name, &file, &folder)?,
                    None => self.read_file(&name, &folder.join("mod.rs"), &folder)?,
                }
            } else {
                let named = item.windows(2).filter(|w| ITEM_KEYWORDS.iter().any(|k| is(&w[0], k)));
                module.items.extend(named.map(|pair| pair[1].to_string()));
                add_paths(item, &mut module.mentions);
            }
        }
        self.0.insert(name.to_vec(), module);
        Ok(())
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(word) => word == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        _ => false,
    }
}

fn body(token: &TokenTree) -> Option<TokenStream> {
    let TokenTree::Group(group) = token else { return None };
    (group.delimiter() == Delimiter::Brace).then(|| group.stream())
}

fn is_test_attribute(token: &TokenTree) -> bool {
    let text = token.to_string().replace(' ', "");
    text == "[cfg(test)]" || text.starts_with("[cfg(all(test,")
}

/// Each name that a tree of imports brings in, or `*`, with its path.
fn leaves(prefix: &[String], tree: &[TokenTree]) -> Vec<(String, Segments)> {
    let (mut path, mut words) = (prefix.to_vec(), tree.iter());
    while let Some(token) = words.next() {
        if let Some(branches) = body(token) {
            let tokens: Vec<_> = branches.into_iter().collect();
            let branches = tokens.split(|token| is(token, ",")).filter(|tree| !tree.is_empty());
            return branches.flat_map(|branch| leaves(&path, branch)).collect();
        } else if is(token, "*") || is(token, "as") {
            return vec![(
                words.next().filter(|_| is(token, "as")).unwrap_or(token).to_string(),
                path,
            )];
        } else if matches!(token, TokenTree::Ident(_)) && (path.is_empty() || !is(token, "self")) {
            path.push(token.to_string());
        }
    }
    path.last().cloned().map(|name| (name, path)).into_iter().collect()
}

/// A lone word counts only if it is capitalised: the others are mostly variables.
fn add_paths(mut tokens: &[TokenTree], paths: &mut Vec<Segments>) {
    while let Some((token, rest)) = tokens.split_first() {
        tokens = rest;
        match token {
            TokenTree::Group(group) => add_paths(&Vec::from_iter(group.stream()), paths),
            TokenTree::Ident(word) if word == "use" && !rest.iter().take(1).any(|t| is(t, "<")) => {
                let end = rest.iter().position(|token| is(token, ";")).unwrap_or(rest.len());
                paths.extend(leaves(&[], &rest[..end]).into_iter().map(|(_, path)| path));
                tokens = &rest[end..];
            }
            TokenTree::Ident(word) => {
                let mut path = vec![word.to_string()];
                while let [first, second, TokenTree::Ident(next), rest @ ..] = tokens
                    && is(first, ":")
                    && is(second, ":")
                {
                    path.push(next.to_string());
                    tokens = rest;
                }
                if path.len() > 1 || path[0].starts_with(char::is_uppercase) {
                    paths.push(path);
                }
            }
            _ => {}
        }
    }
}
