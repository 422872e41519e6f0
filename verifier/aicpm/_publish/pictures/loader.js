// Generated from web/src/embed/picture-labels.ts by scripts/build.
"use strict";var loader=(()=>{var f=Object.defineProperty;var T=Object.getOwnPropertyDescriptor;var v=Object.getOwnPropertyNames;var O=Object.prototype.hasOwnProperty;var L=(n,e)=>{for(var r in e)f(n,r,{get:e[r],enumerable:!0})},M=(n,e,r,o)=>{if(e&&typeof e=="object"||typeof e=="function")for(let t of v(e))!O.call(n,t)&&t!==r&&f(n,t,{get:()=>e[t],enumerable:!(o=T(e,t))||o.enumerable});return n};var R=n=>M(f({},"__esModule",{value:!0}),n);var k={};L(k,{drawLabels:()=>N});var A={en:{"ai-assisted":"AI text, reviewed by a person","ai-autonomous":"AI text, not reviewed",generated:"AI-generated",edited:"AI-edited"},ar:{"ai-assisted":"AI \xB7 \u0646\u0635 \u0628\u0627\u0644\u0630\u0643\u0627\u0621 \u0627\u0644\u0627\u0635\u0637\u0646\u0627\u0639\u064A\u060C \u0631\u0627\u062C\u0639\u0647 \u0625\u0646\u0633\u0627\u0646","ai-autonomous":"AI \xB7 \u0646\u0635 \u0628\u0627\u0644\u0630\u0643\u0627\u0621 \u0627\u0644\u0627\u0635\u0637\u0646\u0627\u0639\u064A\u060C \u0644\u0645 \u064A\u064F\u0631\u0627\u062C\u064E\u0639",generated:"AI \xB7 \u0645\u0648\u0644\u064E\u0651\u062F\u0629 \u0628\u0627\u0644\u0630\u0643\u0627\u0621 \u0627\u0644\u0627\u0635\u0637\u0646\u0627\u0639\u064A",edited:"AI \xB7 \u0645\u0639\u062F\u064E\u0651\u0644\u0629 \u0628\u0627\u0644\u0630\u0643\u0627\u0621 \u0627\u0644\u0627\u0635\u0637\u0646\u0627\u0639\u064A"},de:{"ai-assisted":"AI \xB7 KI-Text, von Menschen gepr\xFCft","ai-autonomous":"AI \xB7 KI-Text, nicht gepr\xFCft",generated:"AI \xB7 KI-generiert",edited:"AI \xB7 Mit KI bearbeitet"},es:{"ai-assisted":"AI \xB7 Texto de IA, con revisi\xF3n humana","ai-autonomous":"AI \xB7 Texto de IA, sin revisar",generated:"AI \xB7 Generada con IA",edited:"AI \xB7 Editada con IA"},fr:{"ai-assisted":"AI \xB7 Texte d\u2019IA, relu par un humain","ai-autonomous":"AI \xB7 Texte d\u2019IA, non relu",generated:"AI \xB7 G\xE9n\xE9r\xE9e par IA",edited:"AI \xB7 Retouch\xE9e par IA"},"zh-Hans":{"ai-assisted":"AI \u751F\u6210\u6587\u672C\uFF0C\u7ECF\u4EBA\u5DE5\u5BA1\u9605","ai-autonomous":"AI \u751F\u6210\u6587\u672C\uFF0C\u672A\u7ECF\u5BA1\u9605",generated:"AI \u751F\u6210",edited:"AI \u7F16\u8F91"}};var b=`.aicpm-picture-label {
  position: relative;
  z-index: 1;
  display: table;
  align-self: flex-start;
  margin: 4px 0;
  padding: 2px 7px;
  border: 1px solid #fff;
  border-radius: 4px;
  background: #1c2129;
  color: #fff;
  font:
    600 12px / 16px system-ui,
    sans-serif;
  letter-spacing: normal;
  text-transform: none;
  white-space: nowrap;
  print-color-adjust: exact;
}

@supports (top: anchor(top)) {
  .aicpm-picture-label {
    position: absolute;
    inset: anchor(top) auto auto anchor(left);
    margin: 6px;
  }
}
`;var I={ar:"ar",de:"de",en:"en",es:"es",fr:"fr",zh:"zh-Hans","zh-au":"en","zh-bn":"en","zh-bopo":"en","zh-gb":"en","zh-gf":"en","zh-hanb":"en","zh-hans":"zh-Hans","zh-hant":"en","zh-hk":"en","zh-id":"en","zh-mo":"en","zh-pa":"en","zh-pf":"en","zh-ph":"en","zh-sr":"en","zh-th":"en","zh-tw":"en","zh-us":"en","zh-vn":"en"};function x(n){let e=new Map(Object.entries(I));return n.flatMap(o=>{let t=o.trim().toLowerCase().split(/[-_]/,3);return t.map((i,c)=>t.slice(0,t.length-c).join("-"))}).map(o=>e.get(o)).find(Boolean)??"en"}var[h,l]=["data-aicpm-picture","ai-disclosure"],z={generated:"ai-autonomous",edited:"ai-assisted"},j="scroll resize load transitionend animationend",y=12;function N(n,e){let r=new URL(".",n).href,o=document.createElement("aicpm-picture-labels"),t=o.attachShadow({mode:"open"}),i=new CSSStyleSheet;i.replaceSync(b),t.adoptedStyleSheets=[i];let c=0;function p(s){let a=s.closest(`:is(img, video, picture, figure)[${l}]`),d=a?.getAttributeNames().join().includes(`${h},${l}`);if(a&&!d){let g=a.getAttribute(l)?.toLowerCase();return["generated","edited"].find(E=>z[E]===g)}let u=e[$(s,r)];if(u&&!a&&s.setAttribute(h,""),u)s.setAttribute(l,z[u]);else if(a)for(let g of[h,l,"aria-description"])s.removeAttribute(g);return u}function S(){c=0,o.isConnected||document.documentElement.append(o);let s=[...document.querySelectorAll("img, video[poster]")].flatMap(a=>{let d=p(a);return d&&U(a)?[_(a,d)]:[]});t.replaceChildren(...s)}let m=()=>{c||=requestAnimationFrame(S)},w=["src","poster","class","style","hidden","open"];new MutationObserver(m).observe(document,{childList:!0,subtree:!0,attributeFilter:w});for(let s of j.split(" "))(s==="resize"?window:document).addEventListener(s,m,!0);m()}function $(n,e){let{poster:r,currentSrc:o,src:t}=n,i=(r||o||t).replace(/[?#].*/,"");try{return i.startsWith(e)?decodeURIComponent(i.slice(e.length)):""}catch{return""}}function U(n){if(!n.checkVisibility({opacityProperty:!0,visibilityProperty:!0}))return!1;let{left:e,top:r}=n.getBoundingClientRect(),o=document.elementsFromPoint(e+y,r+y);return!o.length&&e>=0&&e<innerWidth||o.some(i=>i===n||i===n.parentElement)}function _(n,e){let r=x([document.documentElement.lang]),o=A[r][e],t=Object.assign(document.createElement("span"),{lang:r,textContent:o}),{left:i,top:c}=n.getBoundingClientRect();t.className="aicpm-picture-label",t.part.add(t.className);let p=`${c+scrollY}px auto auto ${i+scrollX}px`;return Object.assign(t.style,{position:"absolute",inset:p,margin:"6px",pointerEvents:"none"}),t.ariaHidden="true",n.ariaDescription=o,t}return R(k);})();
