import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.Wrapper;
import org.apache.catalina.startup.Tomcat;

public class Jasper {
  public static class Row {
    private final int id;
    private final String name;
    private final String category;

    Row(int id) {
      this.id = id;
      this.name = "Soup <" + id + "> & bread";
      this.category = "Category " + id % 7;
    }

    public int getId() { return id; }
    public String getName() { return name; }
    public String getCategory() { return category; }
    public int getStock() { return id * 37 % 50; }
    public boolean isFeatured() { return id % 3 == 0; }
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("tomcat.util.scan.StandardJarScanFilter.jarsToSkip", "*.jar");
    System.setProperty("tomcat.util.scan.StandardJarScanFilter.jarsToScan", "taglibs-standard-impl*.jar");
    Tomcat tomcat = new Tomcat();
    tomcat.setPort(Integer.parseInt(System.getenv("PORT")));
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    // By default Tomcat closes a connection after 100 requests, which no other contestant does.
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "-1");

    Context context = tomcat.addWebapp("", new File("site").getAbsolutePath());
    // These are the settings that Jasper's manual advises for production.
    context.addLifecycleListener(event -> {
      if (!event.getType().equals(Lifecycle.CONFIGURE_START_EVENT)) return;
      Wrapper jsp = (Wrapper) context.findChild("jsp");
      jsp.addInitParameter("development", "false");
      jsp.addInitParameter("genStringAsCharArray", "true");
    });
    List<Row> rows = IntStream.range(0, 200).mapToObj(Row::new).toList();
    Tomcat.addServlet(context, "table", new HttpServlet() {
      @Override
      protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
        request.setAttribute("rows", rows);
        request.getRequestDispatcher("/WEB-INF/table.jsp").forward(request, response);
      }
    });
    context.addServletMappingDecoded("/table", "table");

    tomcat.start();
    tomcat.getServer().await();
  }
}
