package japply.resources.web;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.plan.View;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** Trusts the certificate authorities that the machine trusts, as curl does, rather than those that Java came with. */
final class SystemTrust {
    private static final List<String> BUNDLES =
            List.of("/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/ca-bundle.pem");

    private SystemTrust() {}

    static SSLSocketFactory sockets(View view) {
        return Stream.concat(view.variable("SSL_CERT_FILE").stream(), BUNDLES.stream())
                .map(bundle -> view.files().follow(Path.of(bundle).toAbsolutePath()))
                .filter(Entry::isFile)
                .findFirst()
                .map(SystemTrust::trusting)
                .orElseGet(HttpsURLConnection::getDefaultSSLSocketFactory);
    }

    private static SSLSocketFactory trusting(Entry bundle) {
        try (InputStream in = bundle.content().open()) {
            KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
            authorities.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                authorities.setCertificateEntry("authority " + authorities.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException e) {
            throw new Failure("cannot read the certificates in " + bundle.path() + ": " + e.getMessage());
        }
    }
}
