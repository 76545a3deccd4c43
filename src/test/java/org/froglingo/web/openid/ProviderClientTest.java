package org.froglingo.web.openid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.froglingo.data.RecordValue;
import org.froglingo.outbound.http.OutboundResponse;
import org.froglingo.outbound.http.RecentDocuments;
import org.froglingo.site.OpenIdProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A provider's answers, given without a network. */
class ProviderClientTest {
  private static final String ISSUER = "https://id.test";
  private static final String DESCRIPTION =
      """
      {"issuer": "https://id.test", "authorization_endpoint": "https://id.test/in",
       "token_endpoint": "https://id.test/token", "jwks_uri": "https://id.test/keys",
       "subject_types_supported": ["public"]}
      """;
  private static final SignInAttempt ATTEMPT = new SignInAttempt("id", "secret");

  /** Signs in with a token that the last of five keys has signed. */
  private static RecordValue signIn(String subject, @Nullable String keyId, int padding)
      throws JOSEException {
    List<JWK> keys = new ArrayList<>();
    for (int i = 1; i <= 5; i++) {
      keys.add(new ECKeyGenerator(Curve.P_256).keyID("key" + i).generate());
    }
    long now = Instant.now().getEpochSecond();
    SignedJWT token =
        new SignedJWT(
            new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(keyId).build(),
            new JWTClaimsSet.Builder()
                .issuer(ISSUER)
                .audience("client")
                .subject(subject)
                .claim("nonce", ATTEMPT.nonce())
                .claim("iat", now)
                .claim("exp", now + 3600)
                .build());
    token.sign(new ECDSASigner((ECKey) keys.get(4)));
    Map<String, String> answers =
        Map.of(
            "/token",
            "{\"id_token\": \"" + token.serialize() + "\"}",
            "/keys",
            new JWKSet(keys) + " ".repeat(padding));
    return new ProviderClient(
            new OpenIdProvider("id", ISSUER, "client", "rule"),
            null,
            URI.create("https://site.test/back"),
            new RecentDocuments(InstantSource.system()),
            request ->
                new OutboundResponse(
                    200, Map.of(), answers.getOrDefault(request.url().getPath(), DESCRIPTION)))
        .identity(ATTEMPT, "code");
  }

  @Test
  void aTokenMustNameItsKeyAmongMany() throws JOSEException {
    assertThat(signIn("17", "key5", 0)).isNotNull();
    assertThatThrownBy(() -> signIn("17", null, 0)).hasMessageContaining("not valid");
  }

  @Test
  void aLongAnswerIsNotRead() throws JOSEException {
    assertThat(signIn("17", "key5", 60_000)).isNotNull();
    assertThatThrownBy(() -> signIn("17", "key5", 70_000)).hasMessageContaining("is over 65536");
  }

  @Test
  void anEmptySubjectIsRefused() {
    assertThatThrownBy(() -> signIn("", "key5", 0)).hasMessageContaining("cannot be read");
  }
}
