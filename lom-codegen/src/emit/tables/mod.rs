//! The tables as `static` data, one row to a line.
//!
//! ```text
//! pub(super) static TABLES: Tables = Parts {
//!     names: &NAMES,
//!     marker: None,
//!     ..Parts::EMPTY
//! }.tables();
//!
//! static NAMES: [Name; 1] = [
//!     Name::new(NS0, "order"),
//! ];
//! ```
//!
//! Thanks to `..Parts::EMPTY`, stored code still compiles after the runtime gains a table.

mod expr;
mod print;

use crate::emit::emitter::Emitter;
use crate::shape::Mapping;
use expr::{Expr, ToExpr};
use print::print_expr;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// Ids are so short that this many share a line.
const IDS_PER_LINE: usize = 8;

/// Writes the `TABLES` static, and one static for each table that has rows.
pub(super) fn tables(emitter: &Emitter<'_>) -> String {
    let tables = &emitter.schema.tables;
    // Names and prefixes refer to something outside the tables: the constant for their namespace.
    let names = tables.names.iter().map(|name| {
        let namespace = emitter.namespace(&name.namespace);
        let local = Expr(&name.local);
        quote!(Name::new(#namespace, #local))
    });

    let mut source = Source::default();
    source.table("names", "Name", 1, names);
    source.rows("elements", "ElementDecl", &tables.elements);
    source.rows("attributes", "AttributeUse", &tables.attributes);
    source.rows("types", "TypeDef", &tables.types);
    source.rows("states", "State", &tables.states);
    source.rows("edges", "Edge", &tables.edges);
    source.rows("bounds", "Bounds", &tables.bounds);
    source.rows("wildcards", "Wildcard", &tables.wildcards);
    source.rows("literals", "Literal", &tables.literals);
    source.rows("patterns", "Pattern", &tables.patterns);
    source.rows("constraints", "Constraint", &tables.constraints);
    source.rows("paths", "XPath", &tables.paths);
    source.ids("global_elements", "ElementId", &tables.global_elements);
    source.ids(
        "global_attributes",
        "AttributeId",
        &tables.global_attributes,
    );
    source.ids("global_types", "TypeId", &tables.global_types);
    source.ids("notations", "NameId", &tables.notations);

    let marker = Expr(&tables.marker);
    source.field(quote!(marker: #marker));
    if emitter.options.tolerant {
        source.field(quote!(tolerant: true));
    }
    if emitter.options.api.is_some() {
        source.field(quote!(is_lom_profile: true));
    }

    match emitter.shape.mapping {
        // Code that was stored before there were mappings says nothing either.
        Mapping::V1 => {}
        Mapping::V2 => {
            let prefixes = tables.prefixes.iter().map(|prefix| {
                let name = &*prefix.name;
                let namespace = emitter.namespace(&prefix.namespace);
                quote!(Prefix::new(#name, #namespace))
            });
            source.table("prefixes", "Prefix", 1, prefixes);
            source.field(quote!(mapping: Mapping::V2));
        }
    }

    let Source { fields, statics } = source;
    format!(
        "pub(super) static TABLES: Tables = Parts {{\n\
         {fields}    ..Parts::EMPTY\n\
         }}.tables();\n\
         {statics}"
    )
}

/// The source text of the tables, while it is written.
#[derive(Default)]
struct Source {
    /// The fields of the `Parts` expression.
    fields: String,
    /// The arrays that those fields borrow.
    statics: String,
}

impl Source {
    /// Adds a table with one row to a line.
    fn rows(&mut self, field: &str, row_type: &str, rows: &[impl ToExpr]) {
        let rows = rows.iter().map(|row| Expr(row).into_token_stream());
        self.table(field, row_type, 1, rows);
    }

    /// Adds a list of ids, with several to a line.
    fn ids(&mut self, field: &str, id_type: &str, ids: &[impl ToExpr]) {
        let ids = ids.iter().map(|id| Expr(id).into_token_stream());
        self.table(field, id_type, IDS_PER_LINE, ids);
    }

    /// Adds an array and the field that borrows it. `Parts::EMPTY` stands for an empty table.
    fn table(
        &mut self,
        field: &str,
        row_type: &str,
        rows_per_line: usize,
        rows: impl ExactSizeIterator<Item = TokenStream>,
    ) {
        let len = rows.len();
        if len == 0 {
            return;
        }

        let name = field.to_uppercase();
        self.fields += &format!("    {field}: &{name},\n");
        self.statics += &format!("\nstatic {name}: [{row_type}; {len}] = [");
        for (index, row) in rows.enumerate() {
            let starts_line = index % rows_per_line == 0;
            self.statics += if starts_line { "\n    " } else { " " };
            print_expr(row, &mut self.statics);
            self.statics.push(',');
        }
        self.statics += "\n];\n";
    }

    /// Adds a field of `Parts` that is not a table.
    fn field(&mut self, field: TokenStream) {
        self.fields += "    ";
        print_expr(field, &mut self.fields);
        self.fields += ",\n";
    }
}
