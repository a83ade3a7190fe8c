//! The other validators, each in a process of its own that times itself.

use lom_tests::{corpus, repository};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

pub struct Peer(Child);

impl Peer {
    fn start(mut command: Command) -> Self {
        command
            .arg(corpus::path(crate::SCHEMA))
            .args(crate::records())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        Self(command.spawn().unwrap_or_else(|error| {
            panic!("cannot run {}: {error}", command.get_program().display())
        }))
    }

    /// `mode` is `tree`, as xmllint works, or `stream`.
    pub fn libxml2(mode: &str) -> Self {
        let program = repository(&format!("target/libxml2-{mode}"));
        let mut compiler = Command::new("sh");
        compiler.args([
            "-c",
            r#"cc -O2 -o "$0" "$1" $(pkg-config --cflags --libs libxml-2.0)"#,
        ]);
        let built = compiler
            .arg(&program)
            .arg(repository("bench/peers/libxml2.c"))
            .status();
        assert!(
            built.is_ok_and(|status| status.success()),
            "this needs a C compiler, pkg-config and libxml2's headers"
        );
        let mut command = Command::new(program);
        command.arg(mode);
        Self::start(command)
    }

    /// The JDK's Xerces, after ten seconds for its just-in-time compiler.
    pub fn xerces() -> Self {
        let mut command = Command::new("java");
        command
            .arg("-XX:+UseSerialGC")
            .arg(repository("bench/peers/Xerces.java"));
        let (mut peer, mut spent) = (Self::start(command), 0.0);
        while spent < 10.0 {
            spent += peer.run(20);
        }
        peer
    }

    /// The seconds that some passes over the records take.
    pub fn run(&mut self, passes: usize) -> f64 {
        let mut line = String::new();
        writeln!(self.0.stdin.as_mut().unwrap(), "{passes}").unwrap();
        BufReader::new(self.0.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        line.trim()
            .parse()
            .expect("the peer finds every record valid")
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Waiting closes its input first, which ends it.
        let _ = self.0.wait();
    }
}
