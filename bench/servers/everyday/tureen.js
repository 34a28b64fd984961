// A site for the `tureen` command. The environment variable JOB names the scenario.
import { CompressionFilter, DeploymentDescriptorBuilder, FetchServlet, HttpServlet, WebSocketServlet } from 'tureen';
import * as work from './work.js';

const context = DeploymentDescriptorBuilder.create().addServletContext();
const serve = (servlet) => context.addServlet().withUrlPattern('/*').withServlet(servlet);
const filter = (instance) => context.addFilter().withUrlPattern('/*').withFilter(instance);

class Count extends HttpServlet {
  async doGet(request, response) {
    const session = await request.getSession();
    const count = (session.getAttribute('count') ?? 0) + 1;
    session.setAttribute('count', count);
    response.getWriter().print(count);
  }
}

class Products extends HttpServlet {
  constructor(products) {
    super();
    this.products = products;
  }

  doGet(_request, response) {
    response.sendJson(this.products);
  }
}

class Form extends HttpServlet {
  doPost(request, response) {
    response.getWriter().print(work.replyToForm((name) => request.getParameter(name)));
  }
}

class Orders extends HttpServlet {
  async doPost(request, response) {
    response.sendJson(work.receiptOf(await request.readJson()));
  }
}

class Greeting extends HttpServlet {
  doGet(_request, response) {
    response.getWriter().print(work.GREETING);
  }
}

class Hello extends HttpServlet {
  doGet(_request, response) {
    response.getWriter().print('Hello, World!');
  }
}

class AwaitedGreeting extends HttpServlet {
  async doGet(_request, response) {
    const greeting = await work.lookUp(work.GREETING);
    response.getWriter().print(greeting);
  }
}

class HeaderFilter {
  constructor(name) {
    this.name = name;
  }

  async doFilter(request, response, chain) {
    response.setHeader(this.name, await work.lookUp('1'));
    await chain.doFilter(request, response);
  }
}

class Page extends HttpServlet {
  doGet(_request, response) {
    response.setContentType('text/html');
    const writer = response.getWriter();
    work.printRows((row) => writer.print(row));
  }
}

class Echo extends WebSocketServlet {
  onMessage(session, message) {
    void session.send(message);
  }
}

const honoApp = async () => (await import('./hono-app.js')).app;

const JOBS = {
  session: () => serve(new Count()),
  hono: async () => serve(new FetchServlet((await honoApp()).fetch, { overrideGlobalObjects: true })),
  'hono-standard': async () => serve(new FetchServlet((await honoApp()).fetch)),
  compressed() {
    filter(new CompressionFilter());
    serve(new Products(work.SOME_PRODUCTS));
  },
  form: () => serve(new Form()),
  'json-in': () => serve(new Orders()),
  filters() {
    for (const name of work.FILTER_HEADERS) filter(new HeaderFilter(name));
    serve(new AwaitedGreeting());
  },
  page: () => serve(new Page()),
  'json-out': () => serve(new Products(work.MANY_PRODUCTS)),
  hello: () => serve(new Hello()),
  greeting: () => serve(new Greeting()),
  websocket: () => serve(new Echo()),
};

await JOBS[process.env.JOB]();

export default context;
