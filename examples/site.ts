import { DeploymentDescriptorBuilder } from 'tureen';
import { CartServlet } from './servlets/cart-servlet.ts';
import { ChatServlet } from './servlets/chat-servlet.ts';
import { ClockServlet } from './servlets/clock-servlet.ts';
import { CookiesServlet } from './servlets/cookies-servlet.ts';
import { HelloServlet } from './servlets/hello-servlet.ts';
import { LoginServlet, LogoutServlet } from './servlets/login-servlet.ts';
import { RequireLogin } from './servlets/require-login.ts';
import { UploadServlet } from './servlets/upload-servlet.ts';

// prettier-ignore
export default DeploymentDescriptorBuilder.create()
  .addServletContext()
    .withName('Demo')
    .addFilter().withUrlPattern('/cart').withFilterClass(RequireLogin).end()
    .addServlet().withUrlPattern('/hello', '/hello/{name}').withServletClass(HelloServlet).end()
    .addServlet().withUrlPattern('/login').withServletClass(LoginServlet).end()
    .addServlet().withUrlPattern('/logout').withServletClass(LogoutServlet).end()
    .addServlet().withUrlPattern('/cart').withServletClass(CartServlet).end()
    .addServlet().withUrlPattern('/cookies').withServletClass(CookiesServlet).end()
    .addServlet().withUrlPattern('/upload').withServletClass(UploadServlet)
      .withMultipartConfig({ maxFileSize: 100 * 1024 * 1024 })
    .end()
    .addServlet().withUrlPattern('/clock').withServletClass(ClockServlet).end()
    .addServlet().withUrlPattern('/chat').withServletClass(ChatServlet).end()
  .end()
  .build();
