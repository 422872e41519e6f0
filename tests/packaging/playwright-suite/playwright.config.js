module.exports = {
  reporter: "json",
  workers: 1,
  timeout: 120_000,
  use: {
    baseURL: process.env.SITE,
    launchOptions: {
      executablePath: process.env.CHROMIUM || undefined,
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    },
  },
};
