name: Build
on: [push, pull_request]
permissions:
  contents: read
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - name: Let Chromium's sandbox start
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm ci
      - name: Download the current Electron, so that the tests cannot fall back to the stand-in
        run: node -p "require('electron')"
      - run: npm test
      - run: npm run test:e2e
      # The installers name the home page and the address of whoever builds them.
      - run: npm run dist -- --publish never "--config.extraMetadata.homepage=${{ github.server_url }}/${{ github.repository }}" "--config.linux.maintainer=${{ github.repository_owner }} <${{ github.repository_owner }}@users.noreply.github.com>"
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: linkway-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
