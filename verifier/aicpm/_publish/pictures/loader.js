// Generated from web/src/embed/picture-labels.ts by scripts/build.
"use strict";var loader=(()=>{var f=Object.defineProperty;var T=Object.getOwnPropertyDescriptor;var v=Object.getOwnPropertyNames;var O=Object.prototype.hasOwnProperty;var L=(e,t)=>{for(var r in t)f(e,r,{get:t[r],enumerable:!0})},R=(e,t,r,o)=>{if(t&&typeof t=="object"||typeof t=="function")for(let n of v(t))!O.call(e,n)&&n!==r&&f(e,n,{get:()=>t[n],enumerable:!(o=T(t,n))||o.enumerable});return e};var M=e=>R(f({},"__esModule",{value:!0}),e);var P={};L(P,{drawLabels:()=>N});var x={en:{"ai-assisted":"AI text, reviewed by a person","ai-autonomous":"AI text, not reviewed",generated:"AI-generated",edited:"AI-edited"},ar:{"ai-assisted":"AI \xB7 \u0646\u0635 \u0628\u0627\u0644\u0630\u0643\u0627\u0621 \u0627\u0644\u0627\u0635\u0637\u0646\u0627\u0639\u064A\u060C \u0631\u0627\u062C\u0639\u0647 \u0625\u0646\u0633\u0627\u0646","ai-autonomous":"AI \xB7 \u0646\u0635 \u0628\u0627\u0644\u0630\u0643\u0627\u0621 \u0627\u0644\u0627\u0635\u0637\u0646\u0627\u0639\u064A\u060C \u0644\u0645 \u064A\u064F\u0631\u0627\u062C\u064E\u0639",generated:"AI \xB7 \u0645\u0648\u0644\u064E\u0651\u062F\u0629 \u0622\u0644\u064A\u064B\u0627",edited:"AI \xB7 \u0645\u0639\u062F\u064E\u0651\u0644\u0629 \u0622\u0644\u064A\u064B\u0627"},de:{"ai-assisted":"AI \xB7 KI-Text, von Menschen durchgesehen","ai-autonomous":"AI \xB7 KI-Text, nicht durchgesehen",generated:"AI \xB7 KI-generiert",edited:"AI \xB7 Mit KI bearbeitet"},es:{"ai-assisted":"AI \xB7 Texto de IA, con revisi\xF3n humana","ai-autonomous":"AI \xB7 Texto de IA, sin revisar",generated:"AI \xB7 Generada con IA",edited:"AI \xB7 Editada con IA"},fr:{"ai-assisted":"AI \xB7 Texte d\u2019IA, relu par un humain","ai-autonomous":"AI \xB7 Texte d\u2019IA, non relu",generated:"AI \xB7 G\xE9n\xE9r\xE9e par IA",edited:"AI \xB7 Retouch\xE9e par IA"},"zh-Hans":{"ai-assisted":"AI \u751F\u6210\u6587\u672C\uFF0C\u7ECF\u4EBA\u5DE5\u5BA1\u9605","ai-autonomous":"AI \u751F\u6210\u6587\u672C\uFF0C\u672A\u7ECF\u5BA1\u9605",generated:"AI \u751F\u6210",edited:"AI \u7F16\u8F91"}};var I=`.aicpm-picture-label {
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
    box-sizing: border-box;
    max-width: calc(anchor-size(width) - 12px);
    margin: 6px;
    white-space: normal;
  }
}
`;var z={ar:"ar",de:"de",en:"en",es:"es",fr:"fr",zh:"zh-Hans","zh-au":"en","zh-bn":"en","zh-bopo":"en","zh-gb":"en","zh-gf":"en","zh-hanb":"en","zh-hans":"zh-Hans","zh-hant":"en","zh-hk":"en","zh-id":"en","zh-mo":"en","zh-pa":"en","zh-pf":"en","zh-ph":"en","zh-sr":"en","zh-th":"en","zh-tw":"en","zh-us":"en","zh-vn":"en"};var $=new Map(Object.entries(z));function w(e){return e.flatMap(r=>{let o=r.trim().toLowerCase().split(/[-_]/,3);return o.map((n,i)=>o.slice(0,o.length-i).join("-"))}).map(r=>$.get(r)).find(Boolean)??"en"}var[A,c]=["data-aicpm-picture","ai-disclosure"],y={generated:"ai-autonomous",edited:"ai-assisted"},j="scroll resize load transitionend animationend",b=12;function N(e,t){let r=new URL(".",e).href,o=document.createElement("aicpm-picture-labels"),n=o.attachShadow({mode:"open"}),i=new CSSStyleSheet;i.replaceSync(I),n.adoptedStyleSheets=[i];let d=0;function p(s){let a=s.closest(`:is(img, video, picture, figure)[${c}]`),l=a?.getAttributeNames().join().includes(`${A},${c}`);if(a&&!l){let h=a.getAttribute(c)?.toLowerCase();return["generated","edited"].find(E=>y[E]===h)}let u=t[U(s,r)];if(u&&!a&&s.setAttribute(A,""),u)s.setAttribute(c,y[u]);else if(a)for(let h of[A,c,"aria-description"])s.removeAttribute(h);return u}function m(){d=0,o.isConnected||document.documentElement.append(o);let s=[...document.querySelectorAll("img, video[poster]")].flatMap(a=>{let l=p(a);return l&&_(a)?[k(a,l)]:[]});n.replaceChildren(...s)}let g=()=>{d||=requestAnimationFrame(m)},S=["src","poster","class","style","hidden","open"];new MutationObserver(g).observe(document,{childList:!0,subtree:!0,attributeFilter:S});for(let s of j.split(" "))(s==="resize"?window:document).addEventListener(s,g,!0);g()}function U(e,t){let{poster:r,currentSrc:o,src:n}=e,i=(r||o||n).replace(/[?#].*/,"");try{return i.startsWith(t)?decodeURIComponent(i.slice(t.length)):""}catch{return""}}function _(e){if(!e.checkVisibility({opacityProperty:!0,visibilityProperty:!0}))return!1;let{left:t,top:r}=e.getBoundingClientRect(),o=document.elementsFromPoint(t+b,r+b);return!o.length&&t>=0&&t<innerWidth||o.some(i=>i===e||i===e.parentElement)}function k(e,t){let r=w([document.documentElement.lang]),o=x[r][t],n=Object.assign(document.createElement("span"),{lang:r,textContent:o}),{left:i,top:d,width:p}=e.getBoundingClientRect();n.className="aicpm-picture-label",n.part.add(n.className);let m=`${d+scrollY}px auto auto ${i+scrollX}px`;return Object.assign(n.style,{position:"absolute",inset:m,margin:"6px",pointerEvents:"none"}),n.style.maxWidth=`${p-b}px`,n.ariaHidden="true",e.ariaDescription=o,n}return M(P);})();
