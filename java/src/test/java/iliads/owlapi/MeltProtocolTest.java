package iliads.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.ProcessBuilder.Redirect;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.http.HttpEntity;
import org.apache.http.client.entity.UrlEncodedFormEntity;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.mime.MultipartEntityBuilder;
import org.apache.http.impl.client.BasicResponseHandler;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.message.BasicNameValuePair;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Drives the program on a case of a local track as MELT does: with Apache HttpClient, Java's spelling of file URLs and
 * Java's XML parser. MELT's own classes are not used.
 */
@Timeout(120)
class MeltProtocolTest {
  private static final String PROGRAM = Objects.requireNonNullElse(System.getenv("ILIADS_BINARY"), "iliads");
  /** Only the input alignment knows the partner of Gadget, and the parameters leave out the property. */
  private static final List<String> EXPECTED = List.of("http://a.example/Flügel", "http://a.example/Gadget");

  @TempDir Path track;
  private final Map<String, URL> fields = new LinkedHashMap<>();
  private Process process;

  @BeforeEach
  void writeTheCase() throws Exception {
    String ontology =
        "@prefix owl: <http://www.w3.org/2002/07/owl#> . @base <http://%s.example/> ."
            + " <Flügel> a owl:Class . <%s> a owl:Class . <playedBy> a owl:ObjectProperty .";
    write("source", "source.rdf", String.format(ontology, "a", "Gadget"));
    write("target", "target.rdf", String.format(ontology, "b", "Qx"));
    write("inputAlignment", "input.rdf", "source,relation,target\nhttp://a.example/Gadget,=,http://b.example/Qx\n");
    write("parameters", "parameters.rdf", "{\"http://oaei.ontologymatching.org/matchingObjectProperties\":false}");
  }

  private void write(String field, String name, String content) throws Exception {
    Path folder = Files.createDirectories(track.resolve("case one"));
    fields.put(field, Files.writeString(folder.resolve(name), content).toFile().toURI().toURL());
  }

  @AfterEach
  void stop() throws Exception {
    process.destroy();
    process.waitFor();
  }

  private BufferedReader start(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(PROGRAM, "--quiet"));
    command.addAll(List.of(arguments));
    process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    return new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
  }

  private HttpPost request(HttpEntity body) throws Exception {
    HttpPost request = new HttpPost(start("serve", "--listen", "127.0.0.1:0", "--root", track.toString()).readLine());
    request.setEntity(body);
    return request;
  }

  private static List<String> sources(InputStream alignment) throws Exception {
    NodeList entities =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(alignment).getElementsByTagName("entity1");
    List<String> iris = new ArrayList<>();
    for (int i = 0; i < entities.getLength(); i++) {
      iris.add(((Element) entities.item(i)).getAttribute("rdf:resource"));
    }
    return iris;
  }

  @Test
  void uploadsOfUnknownLength() throws Exception {
    MultipartEntityBuilder body = MultipartEntityBuilder.create();
    for (Map.Entry<String, URL> field : fields.entrySet()) {
      body.addBinaryBody(field.getKey(), field.getValue().openStream(), ContentType.DEFAULT_BINARY, "upload.rdf");
    }
    try (CloseableHttpClient client = HttpClients.createDefault()) {
      assertEquals(EXPECTED, sources(client.execute(request(body.build())).getEntity().getContent()));
    }
  }

  @Test
  void urls() throws Exception {
    List<BasicNameValuePair> form = new ArrayList<>();
    fields.forEach((name, url) -> form.add(new BasicNameValuePair(name, url.toString())));
    try (CloseableHttpClient client = HttpClients.createDefault()) {
      String answer = client.execute(request(new UrlEncodedFormEntity(form)), new BasicResponseHandler());
      assertEquals(EXPECTED, sources(new URL(answer).openStream()));
    }
  }

  @Test
  void commandLine() throws Exception {
    BufferedReader output =
        start(
            "align", fields.get("source").toString(), fields.get("target").toString(),
            "--decisions", fields.get("inputAlignment").toString(),
            "--parameters", fields.get("parameters").toString());
    String first = output.readLine();
    assertTrue(first.startsWith("<?xml"), first);
    // MELT joins the later lines with nothing between them.
    String joined = first + "\n" + output.lines().collect(Collectors.joining());
    assertEquals(EXPECTED, sources(new ByteArrayInputStream(joined.getBytes(UTF_8))));
  }
}
