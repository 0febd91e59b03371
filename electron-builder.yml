appId: local.panelwright.studio
productName: Panelwright
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null
directories:
  output: release
  buildResources: resources/icons

# Production dependencies come along by themselves.
files:
  - dist/node
  - dist/panel
  - dist/player
  - dist/studio
  - electron/cli/bin.mjs
  - resources
# The host starts threads from its own files, has the native canvas open fonts by path, and asks the system for the
# real path of what it serves. Only Node's own calls can see into an archive.
asar: false
# The canvas comes built, for Node-API.
npmRebuild: false
beforePack: scripts/lib/native-canvas.mjs

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks the signature without which Apple silicon starts nothing.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: pw
    name: Panelwright project
    description: Panelwright project
    mimeType: text/x-panelwright
    role: Editor

win:
  icon: resources/icons/icon.ico
  target: [nsis, portable]
nsis:
  artifactName: ${productName}-${version}-setup-${arch}.${ext}
  oneClick: false
  # electron-builder promises file associations only for this kind.
  perMachine: true
  allowToChangeInstallationDirectory: true
portable:
  artifactName: ${productName}-${version}-portable-${arch}.${ext}
  # A folder for each start. A second start would otherwise delete the files of the running one when it ends.
  unpackDirName: true

mac:
  icon: resources/icons/icon.icns
  target: [dmg, zip]
  category: public.app-category.developer-tools

linux:
  icon: resources/icons
  target: [AppImage, deb]
  category: Development
  synopsis: A studio for the operator screens of machines
  maintainer: Panelwright
  syncDesktopName: true
appImage:
  # The default turns Chromium's sandbox off.
  executableArgs: []

extraMetadata:
  # A deb must name one. No `.invalid` address can exist; the workflow gives the repository's own.
  homepage: https://panelwright.invalid
