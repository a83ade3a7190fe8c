//! OASIS XML catalogs, which map the locations of schemas to local files.

use crate::harness::{Schema, error, schema, valid};

/// Returns a schema that includes a remote document. A catalog must map it to `sub/right.xsd`,
/// which declares the element `right`, and not to `sub/wrong.xsd`.
fn remote() -> Schema {
    schema("<xs:include schemaLocation='http://example.org/v1/right.xsd'/>")
        .file("sub/right.xsd", "", "<xs:element name='right'/>")
        .file("sub/wrong.xsd", "", "<xs:element name='wrong'/>")
}

rules! {
    a_uri_entry_maps_a_location_and_the_first_wins {
        schema: remote().catalog("catalog.xml", "
            <uri name='http://example.org/v1/other.xsd' uri='sub/wrong.xsd'/>
            <uri name='http://example.org/v1/right.xsd' uri='sub/right.xsd'/>
            <uri name='http://example.org/v1/right.xsd' uri='sub/wrong.xsd'/>"),
        "<right/>" => valid(),
        "<wrong/>" => error("undeclared-element"),
    }

    a_system_entry_maps_a_location_relative_to_xml_base {
        schema: remote().catalog("catalog.xml", "
            <group xml:base='sub/'>
              <system systemId='http://example.org/v1/right.xsd' uri='right.xsd'/>
            </group>"),
        "<right/>" => valid(),
    }

    the_longest_prefix_is_rewritten {
        schema: remote().catalog("catalog.xml", "
            <rewriteURI uriStartString='http://example.org/' rewritePrefix='missing/'/>
            <rewriteURI uriStartString='http://example.org/v1/' rewritePrefix='sub/'/>
            <uriSuffix uriSuffix='/right.xsd' uri='sub/wrong.xsd'/>"),
        "<right/>" => valid(),
    }

    a_whole_location_wins_over_a_prefix {
        schema: remote().catalog("catalog.xml", "
            <rewriteSystem systemIdStartString='http://example.org/v1/' rewritePrefix='missing/'/>
            <system systemId='http://example.org/v1/right.xsd' uri='sub/right.xsd'/>"),
        "<right/>" => valid(),
    }

    the_longest_suffix_is_mapped {
        schema: remote().catalog("catalog.xml", "
            <systemSuffix systemIdSuffix='.xsd' uri='sub/wrong.xsd'/>
            <systemSuffix systemIdSuffix='/right.xsd' uri='sub/right.xsd'/>"),
        "<right/>" => valid(),
    }

    a_chain_of_catalogs_is_followed_in_order_and_may_form_a_circle {
        schema: remote()
            .catalog("catalog.xml", "
                <nextCatalog catalog='sub/second.xml'/><nextCatalog catalog='last.xml'/>")
            .catalog("sub/second.xml", "
                <nextCatalog catalog='../catalog.xml'/><nextCatalog catalog='third.xml'/>")
            .catalog("sub/third.xml", "
                <uri name='http://example.org/v1/right.xsd' uri='right.xsd'/>")
            .catalog("last.xml", "
                <uri name='http://example.org/v1/right.xsd' uri='sub/wrong.xsd'/>"),
        "<right/>" => valid(),
    }

    a_catalog_wins_over_the_next_one {
        schema: remote()
            .catalog("catalog.xml", "
                <nextCatalog catalog='next.xml'/>
                <uri name='http://example.org/v1/right.xsd' uri='sub/right.xsd'/>")
            .catalog("next.xml", "
                <uri name='http://example.org/v1/right.xsd' uri='sub/wrong.xsd'/>"),
        "<right/>" => valid(),
    }

    a_catalog_may_delegate_a_prefix {
        schema: remote()
            .catalog("catalog.xml", "
                <delegateURI uriStartString='http://example.org/' catalog='sub/delegate.xml'/>")
            .catalog("sub/delegate.xml", "
                <uri name='http://example.org/v1/right.xsd' uri='right.xsd'/>"),
        "<right/>" => valid(),
    }

    an_import_with_no_location_is_found_by_its_namespace {
        schema: schema("<xs:import namespace='urn:o'/>")
            .file("o.xsd", "targetNamespace='urn:o'", "<xs:element name='n' type='xs:int'/>")
            .catalog("catalog.xml", "<uri name='urn:o' uri='o.xsd'/>"),
        "<o:n>1</o:n>" => valid(),
        "<o:n>x</o:n>" => error("invalid-value"),
    }
}
