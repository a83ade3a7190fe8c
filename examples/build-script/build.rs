fn main() -> lom_codegen::Result<()> {
    lom_codegen::compile("../../schemas/lomStrict.xsd")
}
