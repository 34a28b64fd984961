// MockServer 5.15's properties that are not honoured, by their names after `mockserver.`.

/** Properties that switch on a guard. A mock that ignored one would be more open than its user thinks. */
const GUARDS = words(`controlPlaneTLSMutualAuthenticationRequired controlPlaneJWTAuthenticationRequired
  tlsMutualAuthenticationRequired`);

/** Each group of properties, with what the mock does in their place. */
const IGNORED: readonly (readonly [names: string[], reason: string])[] = [
  [
    words(`nioEventLoopThreadCount actionHandlerThreadCount clientNioEventLoopThreadCount matchersFailFast
      webSocketClientEventLoopThreadCount maxFutureTimeout maxChunkSize outputMemoryUsageCsv memoryUsageCsvDirectory
      launchUIForLogLevelDebug proactivelyInitialiseTLS useBouncyCastleForKeyAndCertificateGeneration`),
    'it tunes the JVM server only',
  ],
  [words('maxExpectations maxWebSocketExpectations'), 'no expectation is dropped to make room'],
  [
    words('detailedMatchFailures maximumNumberOfRequestToReturnInVerificationFailure'),
    'a failure always shows the nearest match',
  ],
  [words('initializationClass'), 'a Java class needs a JVM. Give the expectations as a JSON file'],
  [words('enableCORSForAPI'), "the control API never answers another site's page"],
  [words('metricsEnabled'), 'set server.metrics.path instead'],
  [words('socketConnectionTimeout'), 'mock.upstreamTimeout also limits the time to connect'],
  [words('useSemicolonAsQueryParameterSeparator'), 'a query matches with or without a semicolon as a separator'],
  [words('assumeAllRequestsAreHttp'), 'every request is read as HTTP'],
  [
    words(`attemptToProxyIfNoMatchingExpectation forwardHttpProxy forwardHttpsProxy forwardSocksProxy noProxyHosts
      forwardProxyAuthenticationUsername forwardProxyAuthenticationPassword proxyAuthenticationRealm
      proxyAuthenticationUsername proxyAuthenticationPassword`),
    'the mock is no HTTP proxy and uses none. It forwards to proxyRemoteHost, or where an expectation says',
  ],
  [
    words(`forwardProxyTLSX509CertificatesTrustManagerType forwardProxyTLSCustomTrustX509Certificates
      forwardProxyPrivateKey forwardProxyCertificateChain`),
    'forwarding checks certificates, against mock.upstreamCa if that is set',
  ],
  [
    words(`dynamicallyCreateCertificateAuthorityCertificate directoryToSaveDynamicSSLCertificate tlsProtocols
      preventCertificateDynamicUpdate sslCertificateDomainName sslSubjectAlternativeNameDomains
      sslSubjectAlternativeNameIps certificateAuthorityPrivateKey certificateAuthorityCertificate privateKeyPath
      x509CertificatePath tlsMutualAuthenticationCertificateChain`),
    'https has a port of its own. Set server.tls.cert, server.tls.key and server.tls.port',
  ],
  [
    words(`controlPlaneTLSMutualAuthenticationCAChain controlPlanePrivateKeyPath controlPlaneX509CertificatePath
      controlPlaneJWTAuthenticationJWKSource controlPlaneJWTAuthenticationExpectedAudience
      controlPlaneJWTAuthenticationMatchingClaims controlPlaneJWTAuthenticationRequiredClaims`),
    'mock.token guards the control API',
  ],
];

export const UNSUPPORTED_PROPERTIES = [...GUARDS, ...IGNORED.flatMap(([names]) => names)].map(
  (name) => `mockserver.${name}`,
);

export function isGuardProperty(key: string): boolean {
  return GUARDS.includes(key.replace('mockserver.', ''));
}

/** Says what the mock does in place of an unsupported property. */
export function reasonForIgnoring(key: string): string | undefined {
  return IGNORED.find(([names]) => names.includes(key.replace('mockserver.', '')))?.[1];
}

function words(text: string): string[] {
  return text.split(/\s+/);
}
