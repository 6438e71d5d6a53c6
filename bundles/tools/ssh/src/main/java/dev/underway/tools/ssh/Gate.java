package dev.underway.tools.ssh;

import dev.underway.api.RefusedException;
import dev.underway.keys.Key;
import dev.underway.keys.Keyring;
import java.security.PublicKey;
import org.apache.sshd.common.AttributeRepository.AttributeKey;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;
import org.apache.sshd.server.auth.pubkey.PublickeyAuthenticator;
import org.apache.sshd.server.session.ServerSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets trusted keys in. The key says who it is; the login name means nothing. */
final class Gate implements PublickeyAuthenticator, SessionListener {
  static final AttributeKey<Escort> ESCORT = new AttributeKey<>();

  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);

  private final Keyring keyring;

  Gate(Keyring keyring) {
    this.keyring = keyring;
  }

  /** A client may ask about many keys, but the last is the one whose signature is then checked. */
  @Override
  public boolean authenticate(String login, PublicKey offered, ServerSession session) {
    try {
      Key key = Key.parse(PublicKeyEntry.toString(offered));
      var unused = keyring.identify(key);
      session.setAttribute(ESCORT, new Escort(session, () -> keyring.identify(key)));
      return true;
    } catch (RefusedException refused) {
      LOG.info("{} is kept out: {}", session.getRemoteAddress(), refused.getMessage());
      return false;
    }
  }

  @Override
  public void sessionEvent(Session session, SessionListener.Event event) {
    if (event == SessionListener.Event.Authenticated) {
      Job.thread("underway-ssh-escort", session.getAttribute(ESCORT)).start();
    }
  }
}
