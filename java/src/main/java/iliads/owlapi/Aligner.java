package iliads.owlapi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLOntology;

/**
 * Aligns two ontologies by running {@code iliads align}. It is immutable, so threads may share one.
 *
 * <pre>{@code
 * Alignment alignment = new Aligner().with("threshold", 0.8).align(source, target);
 * manager.addAxioms(merged, alignment.bridgeAxioms());
 * }</pre>
 */
public final class Aligner {
  private static final int TIMED_OUT = 3;

  private final String program;
  private final List<String> flags;

  /** Uses the program that the variable ILIADS_BINARY names, or else {@code iliads} on PATH. */
  public Aligner() {
    this(Objects.requireNonNullElse(System.getenv("ILIADS_BINARY"), "iliads"), List.of());
  }

  /** Uses the program at a path. */
  public Aligner(Path program) {
    this(program.toAbsolutePath().toString(), List.of());
  }

  private Aligner(String program, List<String> flags) {
    this.program = program;
    this.flags = flags;
  }

  /**
   * Returns an aligner with one more flag of {@code iliads align}, named without its leading hyphens: {@code
   * with("kinds", "class")}, {@code with("entailed", true)}.
   */
  public Aligner with(String flag, Object value) {
    if (List.of("output", "format", "json").contains(flag) || !flag.matches("[a-z][a-z-]*")) {
      throw new IllegalArgumentException("not a flag that steers matching: " + flag);
    }
    List<String> more = new ArrayList<>(flags);
    more.add("--" + flag + "=" + Objects.requireNonNull(value, flag));
    return new Aligner(program, List.copyOf(more));
  }

  /**
   * Aligns two ontologies as they are in memory, each with its loaded imports.
   *
   * @throws IOException if the program cannot be run, or refuses an input or a flag; the message says why
   * @throws InterruptedException if the thread is interrupted, which also ends the program
   */
  public Alignment align(OWLOntology source, OWLOntology target) throws IOException, InterruptedException {
    try (Workspace workspace = new Workspace()) {
      Path json = workspace.file("alignment.json");
      Path bridge = workspace.file("bridge.owl");
      Path log = workspace.file("log.txt");
      List<String> command = new ArrayList<>(List.of(program, "align", "--json", "--output=" + bridge));
      command.addAll(flags);
      command.addAll(workspace.save(source, target));
      int status = run(new ProcessBuilder(command).redirectOutput(json.toFile()).redirectError(log.toFile()));
      List<String> lines = Files.readAllLines(log);
      if (status != 0 && (status != TIMED_OUT || Files.size(json) == 0)) {
        throw new IOException("iliads ended with status " + status + ": " + String.join("\n", lines));
      }
      List<String> messages =
          lines.stream().filter(l -> l.startsWith("warning: ") || l.startsWith("note: ")).collect(Collectors.toList());
      return new Alignment(json, bridge, messages, status == TIMED_OUT);
    }
  }

  private int run(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new IOException("cannot run " + program + ": put iliads on PATH, or set ILIADS_BINARY to its path", e);
    }
    try {
      process.getOutputStream().close();
      return process.waitFor();
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }
}
