package iliads.owlapi;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.IRI;

/** A pair of an entity of the source ontology and one of the target. */
public final class Correspondence {
  /** How the source entity stands to the target entity. */
  public enum Relation {
    @SerializedName("=")
    EQUIVALENT,
    /** The source is the subclass or subproperty. */
    @SerializedName("<")
    NARROWER,
    /** The source is the superclass or superproperty. */
    @SerializedName(">")
    BROADER,
    /** Only a person's decisions give this relation. */
    @SerializedName("%")
    INCOMPATIBLE,
    /** Any other relation in a person's decisions, such as skos:closeMatch. */
    OTHER
  }

  private static final class Entity {
    String iri;
    String kind;
  }

  private static final class Evidence {
    String source;
    String detail = "";
  }

  // Gson fills these from a pair of a JSON alignment.
  private Entity source;
  private Entity target;
  private Relation relation;
  private double confidence;
  private List<Evidence> evidence = List.of();

  private Correspondence() {}

  /** Returns the entity of the source ontology. */
  public IRI source() {
    return IRI.create(source.iri);
  }

  /** Returns the entity of the target ontology. */
  public IRI target() {
    return IRI.create(target.iri);
  }

  /** Returns how the two stand to each other. */
  public Relation relation() {
    return relation == null ? Relation.OTHER : relation;
  }

  /** Returns the source's kind: "class", "concept", "object property", "data property" or "individual". */
  public String kind() {
    return source.kind;
  }

  /** Returns the estimated chance, from 0 to 1, that the pair is right. */
  public double confidence() {
    return confidence;
  }

  /** Returns the reasons for and against the pair, in words. */
  public List<String> evidence() {
    return evidence.stream().map(e -> e.source + ": " + e.detail).collect(Collectors.toList());
  }

  @Override
  public String toString() {
    return source.iri + " " + relation() + " " + target.iri + " (" + confidence + ")";
  }
}
