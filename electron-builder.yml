appId: app.linkway.planner
productName: Linkway
copyright: The Linkway developers
extraMetadata:
  # A .deb must name a home page, and Linkway has none. This ending is reserved, so the address can never be anyone's.
  # The workflow puts the address of the repository in its place.
  homepage: https://linkway.invalid
directories:
  output: release
  buildResources: assets
icon: assets/icon.png
# Everything is bundled into dist/, so no node_modules are shipped or rebuilt.
npmRebuild: false
files:
  - dist/{main,preload,worker,geoid}.cjs
  - dist/renderer/**
  - assets/icon.png
  - assets/samples/**
extraResources:
  - from: dist/third-party-licences.txt
    to: third-party-licences.txt
  # Outside the archive, because the LGPL lets the user replace it.
  - from: dist/gdal3.js
    to: gdal3.js
fileAssociations:
  - ext: linkway
    name: Linkway project
    description: Linkway project
    mimeType: application/x-linkway
  - ext: linkwayz
    name: Linkway bundle
    description: Linkway project with its maps
    mimeType: application/x-linkway-bundle
electronFuses:
  runAsNode: false
  # Linkway keeps no cookies. On macOS their encryption uses the keychain, which wants a signed app.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
publish: null

win:
  target: [nsis, portable]
nsis:
  oneClick: false
  perMachine: true
  allowToChangeInstallationDirectory: true
  artifactName: Linkway-${version}-setup.${ext}
portable:
  artifactName: Linkway-${version}-portable.${ext}

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.navigation

linux:
  target: [AppImage, deb]
  # Not "linkway", which is the command line.
  executableName: linkway-app
  # The window's class and the desktop entry share "desktopName" of package.json, so the dock shows the right icon.
  syncDesktopName: true
  extraFiles:
    - from: assets/AppRun
      to: AppRun
  category: Science
  synopsis: Plans drone routes that keep their cellular link
  maintainer: The Linkway developers
appImage:
  # Left out, this would be --no-sandbox.
  executableArgs: []
deb:
  packageCategory: science
  # The default list lacks libasound2 and libgbm1, and Electron cannot start without them.
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0
    - libgbm1
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libsecret-1-0
    - libuuid1
    - libxss1
    - libxtst6
    - xdg-utils
  # The default is for a tray icon, and Linkway has none.
  recommends: []
