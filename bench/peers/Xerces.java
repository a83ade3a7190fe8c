import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Scanner;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Usage: java Xerces.java SCHEMA FILE...
 *
 * For each count on standard input, validates all the files that many times, and prints the
 * seconds. An invalid file ends the program.
 */
class Xerces {
    public static void main(String[] args) throws Exception {
        var factory = SAXParserFactory.newDefaultNSInstance();
        factory.setSchema(SchemaFactory.newDefaultInstance().newSchema(new File(args[0])));
        var reader = factory.newSAXParser().getXMLReader();
        reader.setErrorHandler(new DefaultHandler() {
            @Override
            public void error(SAXParseException fault) throws SAXParseException {
                throw fault;
            }
        });

        var files = new ArrayList<byte[]>();
        for (int i = 1; i < args.length; i++) {
            files.add(Files.readAllBytes(Path.of(args[i])));
        }

        var in = new Scanner(System.in);
        while (in.hasNextInt()) {
            int passes = in.nextInt();
            long start = System.nanoTime();
            for (int pass = 0; pass < passes; pass++) {
                for (byte[] file : files) {
                    reader.parse(new InputSource(new ByteArrayInputStream(file)));
                }
            }
            System.out.println((System.nanoTime() - start) / 1e9);
        }
    }
}
