; Installs for one user, so it needs no administrator. package.py defines the names in capitals.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
ManifestSupportedOS all
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define PROGRAM "$INSTDIR\bin\upsilon.exe"
!define CLASSES "Software\Classes"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Upsilon"
; The first build of Windows 10 in which a program can have UTF-8 as its code page.
!define OLDEST_BUILD 18362

Name Upsilon
OutFile "${OUT}"
BrandingText "Upsilon ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Upsilon"
InstallDirRegKey HKCU "${LISTING}" InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!define MUI_FINISHPAGE_NOREBOOTSUPPORT
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(WhatStays)"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German

LangString ModelType ${LANG_ENGLISH} "Upsilon model"
LangString ModelType ${LANG_GERMAN} "Upsilon-Modell"
LangString SigmaType ${LANG_ENGLISH} "SIGMA model"
LangString SigmaType ${LANG_GERMAN} "SIGMA-Modell"
LangString TooOld ${LANG_ENGLISH} "Upsilon needs Windows 10 of May 2019 (version 1903), or a newer Windows."
LangString TooOld ${LANG_GERMAN} "Upsilon braucht Windows 10 vom Mai 2019 (Version 1903) oder ein neueres Windows."
LangString StillOpen ${LANG_ENGLISH} "Upsilon is still open. Close it, and try again."
LangString StillOpen ${LANG_GERMAN} "Upsilon ist noch geöffnet. Schließen Sie es, und versuchen Sie es erneut."
LangString WhatStays ${LANG_ENGLISH} "Upsilon will be removed. Your models and results stay."
LangString WhatStays ${LANG_GERMAN} "Upsilon wird entfernt. Ihre Modelle und Ergebnisse bleiben erhalten."

; Both programs load this library, and Windows lets nobody write to one that is loaded.
!macro WaitUntilClosed
  ${DoWhile} ${FileExists} "$INSTDIR\bin\libglib-2.0-0.dll"
    ClearErrors
    FileOpen $0 "$INSTDIR\bin\libglib-2.0-0.dll" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillOpen)" /SD IDCANCEL IDCANCEL`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro AddType name words
  WriteRegStr HKCU "${CLASSES}\${name}" "" "${words}"
  WriteRegStr HKCU "${CLASSES}\${name}\DefaultIcon" "" '"${PROGRAM}",0'
  WriteRegStr HKCU "${CLASSES}\${name}\shell\open\command" "" '"${PROGRAM}" "%1"'
!macroend

; Other programs may have entries of their own for the ending.
!macro RemoveType ending name
  DeleteRegKey HKCU "${CLASSES}\${name}"
  ReadRegStr $0 HKCU "${CLASSES}\${ending}" ""
  ${If} $0 == "${name}"
    DeleteRegValue HKCU "${CLASSES}\${ending}" ""
  ${EndIf}
  DeleteRegValue HKCU "${CLASSES}\${ending}\OpenWithProgids" "${name}"
  DeleteRegKey /ifempty HKCU "${CLASSES}\${ending}\OpenWithProgids"
  DeleteRegKey /ifempty HKCU "${CLASSES}\${ending}"
!macroend

!macro TellExplorer
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)' ; SHCNE_ASSOCCHANGED
!macroend

Function .onInit
  ${IfNot} ${AtLeastBuild} ${OLDEST_BUILD}
    MessageBox MB_ICONSTOP "$(TooOld)" /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  !insertmacro WaitUntilClosed
  ; An earlier version may have files that this one lacks.
  ReadRegStr $0 HKCU "${LISTING}" InstallLocation
  ${If} $0 == $INSTDIR
    ExecWait '"$INSTDIR\uninstall.exe" /S _?=$INSTDIR'
  ${EndIf}
  SetOutPath $INSTDIR
  File /r "${STAGE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; The folder that the program starts in.
  SetOutPath $DOCUMENTS
  CreateShortcut "$SMPROGRAMS\Upsilon.lnk" "${PROGRAM}"

  !insertmacro AddType Upsilon.Model "$(ModelType)"
  WriteRegStr HKCU "${CLASSES}\.upsilon" "" Upsilon.Model
  ; Music and other programs' files end in .mod too, so Upsilon only offers itself.
  !insertmacro AddType Upsilon.SigmaModel "$(SigmaType)"
  WriteRegStr HKCU "${CLASSES}\.mod\OpenWithProgids" Upsilon.SigmaModel ""
  !insertmacro TellExplorer

  WriteRegStr HKCU "${LISTING}" DisplayName Upsilon
  WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTING}" DisplayIcon "${PROGRAM}"
  WriteRegStr HKCU "${LISTING}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTING}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${LISTING}" NoModify 1
  WriteRegDWORD HKCU "${LISTING}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  Delete "$SMPROGRAMS\Upsilon.lnk"
  ; The store, the drafts and the preferences lie beside this, and stay.
  RMDir /r "$LOCALAPPDATA\upsilon\cache"
  RMDir "$LOCALAPPDATA\upsilon"

  !insertmacro RemoveType .upsilon Upsilon.Model
  !insertmacro RemoveType .mod Upsilon.SigmaModel
  !insertmacro TellExplorer
  DeleteRegKey HKCU "${LISTING}"
SectionEnd
