// Stands in for the widgets of Tencent Captcha and Turnstile. Each passes by itself.
(() => {
  const ticket = () => `pass-${crypto.randomUUID()}`;

  window.TencentCaptcha = class {
    constructor(...parameters) {
      this.callback = parameters.find((parameter) => typeof parameter === "function");
    }
    show() {
      setTimeout(() => this.callback({ ret: 0, ticket: ticket(), randstr: "@dev" }));
    }
    destroy() {}
  };

  let solve = () => {};
  window.turnstile = {
    ready: (callback) => callback(),
    render(_container, { callback }) {
      solve = () => setTimeout(() => callback(ticket()));
      solve();
      return "stand-in";
    },
    reset: () => solve(),
    remove() {},
  };
})();
