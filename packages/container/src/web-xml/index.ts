export { loadWebXml, type WebXmlOptions } from './load-web-xml.ts';
