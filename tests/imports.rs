//! The source follows the floor plan: imports point down the table in docs/architecture.md, and form no cycle.
//!
//! An import leads to the file that defines the name, through any re-exports. Test code is left out, and so are calls
//! of methods, which name no file.
#![cfg(not(target_arch = "wasm32"))]

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};

/// A module or an item, as in `["plot", "axes"]`.
type Name = Vec<String>;

#[derive(Default)]
struct File {
    /// The modules that it declares, and that have files of their own.
    children: Vec<String>,
    /// What each name in a `use` stands for.
    uses: BTreeMap<String, Name>,
    /// The paths in its code, and in each `use` that is no re-export.
    paths: Vec<Name>,
}

impl File {
    fn add_use(&mut self, prefix: &[String], tree: &syn::UseTree, is_re_export: bool) {
        let with = |last: &syn::Ident| [prefix, &[last.to_string()]].concat();
        let (name, path) = match tree {
            syn::UseTree::Path(path) => return self.add_use(&with(&path.ident), &path.tree, is_re_export),
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(prefix, tree, is_re_export));
            }
            syn::UseTree::Glob(_) => return self.paths.push(prefix.to_vec()),
            syn::UseTree::Name(own) if own.ident == "self" => {
                (prefix[prefix.len() - 1].clone(), prefix.to_vec())
            }
            syn::UseTree::Name(own) => (own.ident.to_string(), with(&own.ident)),
            syn::UseTree::Rename(own) => (own.rename.to_string(), with(&own.ident)),
        };
        self.paths.extend((!is_re_export).then(|| path.clone()));
        self.uses.insert(name, path);
    }
}

impl Visit<'_> for File {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let only_in_tests = |attribute: &syn::Attribute| {
            let condition =
                attribute.meta.require_list().map(|list| list.tokens.to_string().replace(' ', ""));
            condition.is_ok_and(|condition| condition == "test" || condition.starts_with("all(test,"))
        };
        match module.content {
            _ if module.attrs.iter().any(only_in_tests) => {}
            None => self.children.push(module.ident.to_string()),
            Some(_) => visit::visit_item_mod(self, module),
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(&[], &item.tree, !matches!(item.vis, syn::Visibility::Inherited));
    }

    /// Reads the arguments of `format!`, `vec!` and their like.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}

#[derive(Default)]
struct Source(BTreeMap<Name, File>);

impl Source {
    fn read(&mut self, module: Name) {
        let stem = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module.join("/"));
        let places = [stem.join("lib.rs"), stem.join("mod.rs"), stem.with_extension("rs")];
        let text = places.iter().find_map(|place| std::fs::read_to_string(place).ok()).unwrap();
        let mut file = File::default();
        file.visit_file(&syn::parse_file(&text).unwrap());
        file.children.iter().for_each(|child| self.read([&module[..], std::slice::from_ref(child)].concat()));
        self.0.insert(module, file);
    }

    /// The module that defines what `path` names in `module`. For a local or a foreign name, that is `module` itself.
    fn resolve(&self, module: &[String], path: &[String]) -> Name {
        let (file, [first, rest @ ..]) = (&self.0[module], path) else { return module.to_vec() };
        match (first.as_str(), file.uses.get(first)) {
            ("crate", _) => self.resolve(&[], rest),
            ("super", _) => self.resolve(&module[..module.len() - 1], rest),
            _ if file.children.contains(first) => self.resolve(&[module, &path[..1]].concat(), rest),
            (_, Some(used)) if used[0] != *first => self.resolve(module, &[used, rest].concat()),
            _ => module.to_vec(),
        }
    }
}

/// Each file's module, with the modules that it imports.
fn imports() -> BTreeMap<Name, BTreeSet<Name>> {
    let mut source = Source::default();
    source.read(Vec::new());
    let of = |module: &Name, file: &File| {
        file.paths.iter().map(|path| source.resolve(module, path)).filter(|other| other != module).collect()
    };
    source.0.iter().map(|(module, file)| (module.clone(), of(module, file))).collect()
}

#[test]
fn an_import_leads_through_re_exports_to_the_file_that_defines_it() {
    let name = |text: &str| text.split("::").map(str::to_owned).collect::<Name>();
    let imports = imports();
    assert!(imports[&name("method::egm")].contains(&name("linalg::traits")));
    assert!(imports[&name("method")].contains(&name("method::egm")));
    assert!(imports[&name("web::widget")].contains(&name("ui::state")));
}

#[test]
fn no_files_import_each_other() {
    // Files that import nothing that is left, or that nothing left imports, are on no cycle.
    let mut left = imports();
    while let Some(outside) = left.keys().find(|&module| {
        !left[module].iter().any(|other| left.contains_key(other))
            || !left.values().any(|others| others.contains(module))
    }) {
        left.remove(&outside.clone());
    }
    assert!(
        left.is_empty(),
        "a cycle among {:?}",
        left.keys().map(|module| module.join("::")).collect::<Vec<_>>()
    );
}

#[test]
fn imports_point_down_the_table() {
    let page = include_str!("../docs/architecture.md");
    let table =
        page.lines().skip_while(|line| !line.starts_with('|')).take_while(|line| line.starts_with('|'));
    let first_cells: Vec<_> = table.filter_map(|row| row.split('|').nth(1)).collect();
    let row = |module: &str| {
        let row = first_cells.iter().position(|cell| cell.contains(&format!("`{module}`")));
        row.unwrap_or_else(|| panic!("the table lacks {module}"))
    };
    for (module, others) in imports().iter().filter(|(module, _)| !module.is_empty()) {
        for other in others.iter().filter(|other| other[0] != module[0]) {
            assert!(row(&other[0]) > row(&module[0]), "{} imports {}", module.join("::"), other.join("::"));
        }
    }
}
