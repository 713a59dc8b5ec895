package iliads.owlapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.AddImport;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;

class AlignerTest {
  private final OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
  private final OWLDataFactory factory = manager.getOWLDataFactory();

  private OWLOntology load(String name) throws Exception {
    return manager.loadOntologyFromOntologyDocument(new File("../testdata/disease", name));
  }

  /** An ontology that exists only in memory, with a class for each name. */
  private OWLOntology classes(String iri, String... names) throws Exception {
    OWLOntology ontology = manager.createOntology(IRI.create(iri));
    for (String name : names) {
      manager.addAxiom(ontology, factory.getOWLDeclarationAxiom(factory.getOWLClass(IRI.create(iri + "#" + name))));
    }
    return ontology;
  }

  private void imports(OWLOntology importer, String iri) {
    manager.applyChange(new AddImport(importer, factory.getOWLImportsDeclaration(IRI.create(iri))));
  }

  private static List<String> sources(Alignment alignment) {
    return alignment.correspondences().stream().map(c -> c.source().toString()).collect(Collectors.toList());
  }

  @Test
  void givesCorrespondencesAndAnAxiomForEach() throws Exception {
    Alignment alignment = new Aligner().align(load("clinic.ttl"), load("agency.owl"));
    IRI ours = IRI.create("http://example.org/clinic#Person");
    IRI theirs = IRI.create("http://example.org/agency#Person");
    Correspondence person =
        alignment.correspondences().stream().filter(c -> c.target().equals(theirs)).findFirst().orElseThrow();
    assertEquals(ours, person.source());
    assertEquals(Correspondence.Relation.EQUIVALENT, person.relation());
    assertEquals("class", person.kind());
    assertTrue(person.confidence() > 0.5, person::toString);
    assertFalse(person.evidence().isEmpty());
    assertFalse(alignment.isPartial());

    Set<OWLAxiom> bare =
        alignment.bridgeAxioms().stream().<OWLAxiom>map(a -> a.getAxiomWithoutAnnotations()).collect(Collectors.toSet());
    assertEquals(alignment.correspondences().size(), bare.size());
    assertTrue(bare.contains(factory.getOWLEquivalentClassesAxiom(factory.getOWLClass(ours), factory.getOWLClass(theirs))));
    for (AxiomType<?> type : List.of(AxiomType.SAME_INDIVIDUAL, AxiomType.EQUIVALENT_OBJECT_PROPERTIES)) {
      assertTrue(bare.stream().anyMatch(a -> a.isOfType(type)), type::toString);
    }
  }

  @Test
  void conceptsGetSkosMappings() throws Exception {
    String turtle = "<http://%s.example/Violin> a <http://www.w3.org/2004/02/skos/core#Concept> .";
    Alignment alignment =
        new Aligner()
            .align(
                manager.loadOntologyFromOntologyDocument(new StringDocumentSource(String.format(turtle, "a"))),
                manager.loadOntologyFromOntologyDocument(new StringDocumentSource(String.format(turtle, "b"))));
    assertEquals(1, alignment.bridgeAxioms().size(), alignment.bridgeAxioms()::toString);
    assertTrue(alignment.bridgeAxioms().toString().contains("exactMatch"));
  }

  @Test
  void followsImportsThatExistOnlyInMemory() throws Exception {
    classes("http://a.example/strings?v=1&x", "Flügel");
    OWLOntology source = classes("http://a.example/all", "Trumpet");
    imports(source, "http://a.example/strings?v=1&x");
    Alignment alignment = new Aligner().align(source, classes("http://b.example/", "Flügel", "Trumpet"));
    assertEquals(List.of("http://a.example/all#Trumpet", "http://a.example/strings?v=1&x#Flügel"), sources(alignment));
    assertEquals(2, alignment.bridgeAxioms().size());
  }

  @Test
  void alignsAnOntologyWithOneThatItImports() throws Exception {
    OWLOntology target = classes("http://b.example/", "Trumpet");
    OWLOntology source = classes("http://a.example/", "Trumpet");
    imports(source, "http://b.example/");
    assertEquals(List.of("http://a.example/#Trumpet"), sources(new Aligner().align(source, target)));
  }

  @Test
  void passesOnWarnings() throws Exception {
    OWLOntology source = classes("http://a.example/", "Trumpet");
    imports(source, "urn:example:absent");
    List<String> messages = new Aligner().align(source, classes("http://b.example/", "Trumpet")).messages();
    assertTrue(messages.stream().anyMatch(m -> m.contains("urn:example:absent")), messages::toString);
  }

  @Test
  void flagsSteerTheRun() throws Exception {
    OWLOntology source = load("clinic.ttl");
    OWLOntology target = load("agency.owl");
    List<Correspondence> found = new Aligner().with("kinds", "class").align(source, target).correspondences();
    assertEquals(Set.of("class"), found.stream().map(Correspondence::kind).collect(Collectors.toSet()));
    assertTrue(new Aligner().with("timeout", "1ns").align(source, target).isPartial());

    Exception refused = assertThrows(IOException.class, () -> new Aligner().with("threshold", 7).align(source, target));
    assertTrue(refused.getMessage().contains("threshold"), refused::getMessage);
    assertThrows(IllegalArgumentException.class, () -> new Aligner().with("output", "a.rdf"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInterruptEndsTheProgram(@TempDir Path folder) throws Exception {
    Path endless = Files.writeString(folder.resolve("iliads"), "#!/bin/sh\nexec sleep 600\n");
    assertTrue(endless.toFile().setExecutable(true));
    OWLOntology source = classes("http://a.example/", "Trumpet");
    OWLOntology target = classes("http://b.example/", "Trumpet");
    FutureTask<Alignment> task = new FutureTask<>(() -> new Aligner(endless).align(source, target));
    Thread thread = new Thread(task);
    thread.start();
    while (thread.isAlive() && ProcessHandle.current().children().count() == 0) {
      Thread.sleep(10);
    }
    thread.interrupt();
    assertEquals(InterruptedException.class, assertThrows(ExecutionException.class, task::get).getCause().getClass());
    assertEquals(0, ProcessHandle.current().children().count());
  }

  @Test
  void saysHowToFindAMissingProgram() throws Exception {
    OWLOntology ontology = classes("http://a.example/", "Trumpet");
    Exception e = assertThrows(IOException.class, () -> new Aligner(Path.of("absent")).align(ontology, ontology));
    assertTrue(e.getMessage().contains("ILIADS_BINARY"), e::getMessage);
  }
}
