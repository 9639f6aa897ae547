// What follows a request that signs in.
import { go, goTo, memory, page } from "./dom.js";

/**
 * What to do for each `status` of a SIGN-IN. A step that asks for more passes the reply
 * that it gets, with its `next`, to `proceed` again.
 */
export const steps = {
  signedIn(reply, next) {
    // A QR code may be waiting for this sign-in.
    memory.clear("channel");
    return next(reply);
  },
};

/** Takes the reply through its remaining steps. `next` runs once the person is signed in. */
export const proceed = (reply, next = arrive) => steps[reply.status](reply, next);

/** A new account is first asked for its interests, if the settings list any. */
export const arrive = (reply) => (reply?.created && page.interests === "true" ? goTo("/register/interests") : go(page.destination));
