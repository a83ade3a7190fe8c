#[derive(lom::Extension)]
#[lom(namespace = "urn:example", parent = ["general", "lifecycle"])]
struct Note(String);

fn main() {}
