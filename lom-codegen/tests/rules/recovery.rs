//! After a fault, validation goes on: one mistake gives one error, and hides no other.

use crate::harness::{Schema, error, root, valid};

/// Returns a schema whose root has `title`, `year`, an optional `pages`, and `price`.
fn book() -> Schema {
    root(
        "<xs:sequence>
           <xs:element name='title' type='xs:string'/>
           <xs:element name='year' type='xs:int' default='1'/>
           <xs:element name='pages' type='xs:int' default='1' minOccurs='0'/>
           <xs:element name='price' type='xs:int' default='1'/>
         </xs:sequence>",
    )
}

rules! {
    an_unknown_element_is_skipped_with_all_that_it_holds {
        schema: book(),
        "<r><title/><year/><price/></r>" => valid(),
        "<r><title/><colour a=''><r/>x</colour><year/><price/></r>" => error("unexpected-element")
            .ends("`colour` is not allowed in `r`: expected `year`").no_help().points_at("colour"),
        "<r><title><r/></title><year/><price/></r>" => error("unexpected-element"),
    }

    a_misspelt_element_is_checked_as_the_one_that_was_meant {
        schema: book(),
        "<r><title/><Year/><price/></r>" => error("unexpected-element").help("write `year`"),
        "<r><title/><yaer>x</yaer><price/></r>" => error("unexpected-element")
            .then("invalid-value").at("/r/yaer"),
        // In another namespace it takes that place too, but its content may be anything.
        "<r><title/><o:year>x</o:year><price/></r>" => error("unexpected-element"),
    }

    a_missing_element_is_reported_at_the_one_that_follows {
        schema: book(),
        "<r><title/>\n<price/></r>" => error("missing-element")
            .ends("`r` lacks `year` before `price`").at("/r/price").line(2).no_help(),
        "<r><year>x</year><price/></r>" => error("missing-element").then("invalid-value"),
        "<r><title/><pages/></r>" => error("missing-element").ends("lacks `price`")
            .then("missing-element").ends("lacks `year` before `pages`"),
    }

    a_misplaced_or_repeated_element_is_still_checked {
        schema: book(),
        "<r><title/><year/><price/><pages>x</pages></r>" => error("unexpected-element")
            .ends("`pages` is not allowed at this place in `r`: expected the end of `r`")
            .help("in `r`, it comes before the element that now precedes it")
            .then("invalid-value"),
        "<r><title/><year/><title/><price/></r>" => error("unexpected-element").at("/r/title"),
        "<r><title/><year/><year>x</year><price/></r>" => error("repeated-element").no_help()
            .then("invalid-value"),
    }

    a_name_that_stands_twice_is_taken_for_its_next_place {
        schema: root("
            <xs:sequence>
              <xs:element name='a'/><xs:element name='b'/><xs:element name='c'/>
              <xs:element name='a'/><xs:element name='d'/>
            </xs:sequence>"),
        "<r><a/><b/><a/><d/></r>" => error("missing-element").ends("lacks `c` before `a`"),
        "<r><a/><a/><b/><c/><a/><d/></r>" => error("repeated-element"),
    }

    a_name_in_the_wrong_namespace_is_not_taken_for_a_misspelling {
        schema: root("
            <xs:choice><xs:element name='Item'/><xs:element name='item'/></xs:choice>"),
        "<r><o:item/></r>" => error("unexpected-element")
            .help("it is in namespace `urn:o`; write `item` in no namespace"),
    }

    counts_give_no_further_error_after_a_missing_element {
        schema: root("
            <xs:sequence>
              <xs:element name='a'/>
              <xs:element name='b' minOccurs='2' maxOccurs='3'/>
              <xs:element name='c'/>
            </xs:sequence>"),
        "<r><b/><b/><c/></r>" => error("missing-element").ends("lacks `a` before `b`"),
        "<r><b/><b/></r>" => error("missing-element").ends("lacks `c`").then("missing-element"),
    }

    text_is_reported_once_in_each_element {
        schema: book(),
        "<r>a<title/>b<year/>c<price/></r>" => error("unexpected-text").says("`a`"),
    }

    every_fault_is_reported_in_document_order {
        schema: book(),
        "<r a=''>\n<title b=''/>\n<year>x</year>\n<pages>y</pages>\n</r>" =>
            error("missing-element").line(1)
                .then("unexpected-attribute").line(1)
                .then("unexpected-attribute").line(2)
                .then("invalid-value").line(3)
                .then("invalid-value").line(4),
    }

    faults_before_broken_xml_are_kept {
        schema: book(),
        "<r><title/><year>x</year>\n</wrong>" => error("invalid-value")
            .then("not-well-formed").line(2),
        "<r><title/><year/><price/></r><r/>" => error("not-well-formed"),
        "<r><title/>" => error("not-well-formed"),
    }
}
