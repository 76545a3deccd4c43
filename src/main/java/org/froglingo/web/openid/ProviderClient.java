package org.froglingo.web.openid;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.JSONObjectUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.froglingo.data.RecordValue;
import org.froglingo.outbound.http.OutboundRequest;
import org.froglingo.outbound.http.OutboundResponse;
import org.froglingo.outbound.http.RecentDocuments;
import org.froglingo.site.OpenIdProvider;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Special;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * One site's side of the code flow with one provider. The library builds and checks the messages,
 * but never sends one: all go through the given sender, and so under the rules for {@code fetch}.
 *
 * @param secret null for a client that has none
 * @param back where the provider sends the browser afterwards
 */
record ProviderClient(
    OpenIdProvider provider,
    @Nullable String secret,
    URI back,
    RecentDocuments documents,
    Function<OutboundRequest, OutboundResponse> sender) {
  /** Any site may name a provider of its own, and the library's work cannot be counted in steps. */
  static final int LONGEST_ANSWER = 64 << 10;

  /** Each key that fits the token is tried. A provider with several must say which it used. */
  private static final int MOST_KEYS_TRIED = 3;

  /** Where to send the browser to sign in. */
  URI signInAddress(SignInAttempt attempt) {
    return new AuthenticationRequest.Builder(
            ResponseType.CODE, new Scope("openid", "email", "profile"), client(), back)
        .endpointURI(secure(metadata().getAuthorizationEndpointURI()))
        .state(new State(attempt.state()))
        .nonce(new Nonce(attempt.nonce()))
        .codeChallenge(new CodeVerifier(attempt.verifier()), CodeChallengeMethod.S256)
        .build()
        .toURI();
  }

  /** Trades the code that the browser brought back for the person's verified identity. */
  RecordValue identity(SignInAttempt attempt, String code) {
    OIDCProviderMetadata metadata = metadata();
    try {
      String answer = text(tokenRequest(metadata, attempt, code));
      SignedJWT token =
          SignedJWT.parse(JSONObjectUtils.getString(JSONObjectUtils.parse(answer), "id_token"));
      JWSAlgorithm algorithm = token.getHeader().getAlgorithm();
      if (!JWSAlgorithm.Family.SIGNATURE.contains(algorithm)) {
        throw fault("its identity token is not signed with a public key");
      }
      JWKSet keys =
          JWKSet.parse(text(OutboundRequest.get(secure(metadata.getJWKSetURI()).toString())));
      return asRecord(
          new IDTokenValidator(metadata.getIssuer(), client(), algorithm, fitting(keys, token))
              .validate(token, new Nonce(attempt.nonce())));
    } catch (ParseException | java.text.ParseException | IllegalArgumentException e) {
      throw fault("its identity token or its keys cannot be read");
    } catch (BadJOSEException | JOSEException e) {
      throw fault("its identity token is not valid for this sign-in");
    }
  }

  private static JWKSet fitting(JWKSet keys, SignedJWT token) {
    List<JWK> fitting = new JWKSelector(JWKMatcher.forJWSHeader(token.getHeader())).select(keys);
    return new JWKSet(fitting.stream().limit(MOST_KEYS_TRIED).toList());
  }

  private OutboundRequest tokenRequest(
      OIDCProviderMetadata metadata, SignInAttempt attempt, String code) {
    URI endpoint = secure(metadata.getTokenEndpointURI());
    AuthorizationCodeGrant grant =
        new AuthorizationCodeGrant(
            new AuthorizationCode(code), back, new CodeVerifier(attempt.verifier()));
    HTTPRequest built =
        (secret == null
                ? new TokenRequest.Builder(endpoint, client(), grant)
                : new TokenRequest.Builder(
                    endpoint, new ClientSecretBasic(client(), new Secret(secret)), grant))
            .build()
            .toHTTPRequest();
    Map<String, String> headers = new HashMap<>();
    built.getHeaderMap().forEach((name, values) -> headers.put(name, values.get(0)));
    return new OutboundRequest("POST", endpoint, headers, built.getBody());
  }

  private RecordValue asRecord(IDTokenClaimsSet claims) {
    Map<String, Value> identity = new LinkedHashMap<>();
    identity.put("provider", new Text(provider.name()));
    identity.put("subject", new Text(claims.getSubject().getValue()));
    // Some providers let a person claim any address, and a rule would take it for proof.
    boolean verified = Boolean.TRUE.equals(claims.getBooleanClaim("email_verified"));
    identity.put("email", textOrNull(verified ? claims.getStringClaim("email") : null));
    identity.put("name", textOrNull(claims.getStringClaim("name")));
    return RecordValue.of(identity);
  }

  private static Value textOrNull(@Nullable String text) {
    return text == null ? Special.NULL : new Text(text);
  }

  private OIDCProviderMetadata metadata() {
    String url = provider.issuer().replaceFirst("/$", "") + "/.well-known/openid-configuration";
    try {
      OIDCProviderMetadata metadata =
          OIDCProviderMetadata.parse(documents.get(url, () -> text(OutboundRequest.get(url))));
      if (!metadata.getIssuer().getValue().equals(provider.issuer())) {
        throw fault("it calls itself by another issuer than the one that is configured");
      }
      return metadata;
    } catch (ParseException e) {
      throw fault("its description cannot be read");
    }
  }

  private URI secure(@Nullable URI endpoint) {
    if (endpoint == null
        || !("https".equals(endpoint.getScheme())
            || ("http".equals(endpoint.getScheme()) && provider.issuer().startsWith("http:")))) {
      throw fault("its description lacks an https address");
    }
    return endpoint;
  }

  private String text(OutboundRequest request) {
    OutboundResponse response = sender.apply(request);
    if (response.status() != 200) {
      throw fault("it answered " + request + " with the status " + response.status());
    } else if (response.text().length() > LONGEST_ANSWER) {
      throw fault("its answer to " + request + " is over " + LONGEST_ANSWER + " characters");
    }
    return response.text();
  }

  private ClientID client() {
    return new ClientID(provider.client());
  }

  private FrogException fault(String reason) {
    return Fault.LOGIN.of("Signing in with " + provider.name() + " failed: " + reason + ".");
  }
}
