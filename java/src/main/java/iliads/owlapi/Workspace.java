package iliads.owlapi;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.io.XMLUtils;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyStorageException;

/** The temporary folder of one run: the ontologies, their imports with a catalog, and the results. */
final class Workspace implements Closeable {
  private final Path folder;
  private final Map<OWLOntology, Path> saved = new IdentityHashMap<>();

  Workspace() throws IOException {
    folder = Files.createTempDirectory("iliads-");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Returns the paths of the two ontologies. Each has a folder and a catalog, since their imports may differ. */
  List<String> save(OWLOntology source, OWLOntology target) throws IOException {
    // Both are known first: iliads recognises by its path that one imports the other, and does not follow that.
    List<Path> paths = List.of(file("source/source.owx"), file("target/target.owx"));
    saved.put(source, paths.get(0));
    saved.put(target, paths.get(1));
    saveWithImports(source, paths.get(0));
    saveWithImports(target, paths.get(1));
    return List.of(paths.get(0).toString(), paths.get(1).toString());
  }

  private void saveWithImports(OWLOntology root, Path path) throws IOException {
    Files.createDirectory(path.getParent());
    write(root, path);
    StringBuilder catalog = new StringBuilder("<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n");
    for (OWLOntology importer : root.getImportsClosure()) {
      for (OWLImportsDeclaration declaration : importer.getImportsDeclarations()) {
        OWLOntology imported = importer.getOWLOntologyManager().getImportedOntology(declaration);
        if (imported != null) {
          String name = XMLUtils.escapeXML(declaration.getIRI().toString());
          String location = XMLUtils.escapeXML(saveImport(imported, path.getParent()).toUri().toString());
          catalog.append("<uri name=\"" + name + "\" uri=\"" + location + "\"/>\n");
        }
      }
    }
    Files.writeString(path.resolveSibling("catalog-v001.xml"), catalog.append("</catalog>\n"));
  }

  private Path saveImport(OWLOntology ontology, Path into) throws IOException {
    if (!saved.containsKey(ontology)) {
      saved.put(ontology, into.resolve("import-" + saved.size() + ".owx"));
      write(ontology, saved.get(ontology));
    }
    return saved.get(ontology);
  }

  /** OWL/XML holds any IRI and any axiom, which RDF/XML and the prefixed syntaxes do not. */
  private static void write(OWLOntology ontology, Path path) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
      ontology.saveOntology(new OWLXMLDocumentFormat(), out);
    } catch (OWLOntologyStorageException e) {
      throw new IOException("cannot write " + ontology.getOntologyID(), e);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path path : files.sorted(Comparator.reverseOrder()).toArray(Path[]::new)) {
        Files.delete(path);
      }
    }
  }
}
