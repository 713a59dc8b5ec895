package iliads.owlapi;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;

/** The result of {@link Aligner#align}. */
public final class Alignment {
  private final List<Correspondence> correspondences;
  private final Set<OWLAxiom> bridgeAxioms;
  private final List<String> messages;
  private final boolean partial;

  /** What is needed of a JSON alignment. */
  private static final class Document {
    List<Correspondence> correspondences;
  }

  Alignment(Path json, Path bridge, List<String> messages, boolean partial) throws IOException {
    try (Reader reader = Files.newBufferedReader(json)) {
      correspondences = List.copyOf(new Gson().fromJson(reader, Document.class).correspondences);
    }
    this.bridgeAxioms = Collections.unmodifiableSet(readBridge(bridge));
    this.messages = List.copyOf(messages);
    this.partial = partial;
  }

  private static Set<OWLAxiom> readBridge(Path path) throws IOException {
    OWLOntology bridge;
    try {
      FileDocumentSource file = new FileDocumentSource(path.toFile(), new RDFXMLDocumentFormat());
      bridge = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(file);
    } catch (OWLOntologyCreationException e) {
      throw new IOException("cannot read the bridge ontology", e);
    }
    Set<OWLAxiom> axioms = new TreeSet<>(bridge.getLogicalAxioms());
    axioms.addAll(bridge.getAxioms(AxiomType.ANNOTATION_ASSERTION));
    // The axiom of a pair carries its confidence. Labels and the types of SKOS concepts carry nothing.
    axioms.removeIf(axiom -> !axiom.isAnnotated());
    return axioms;
  }

  /** Returns the pairs, sorted by source and then by target. */
  public List<Correspondence> correspondences() {
    return correspondences;
  }

  /**
   * Returns an axiom for each pair, annotated with its confidence. A pair that OWL 2 DL has no axiom for, such as two
   * SKOS concepts, gets an annotation with a SKOS mapping property.
   */
  public Set<OWLAxiom> bridgeAxioms() {
    return bridgeAxioms;
  }

  /** Returns the program's warnings and notes, such as why the alignment is empty. */
  public List<String> messages() {
    return messages;
  }

  /** Tells whether the flag {@code timeout} ended the run early. */
  public boolean isPartial() {
    return partial;
  }
}
