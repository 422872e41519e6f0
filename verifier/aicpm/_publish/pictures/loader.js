// Generated from web/src/embed/picture-labels.ts by scripts/build.
"use strict";var loader=(()=>{var A=Object.defineProperty;var E=Object.getOwnPropertyDescriptor;var v=Object.getOwnPropertyNames;var O=Object.prototype.hasOwnProperty;var L=(t,e)=>{for(var s in e)A(t,s,{get:e[s],enumerable:!0})},T=(t,e,s,o)=>{if(e&&typeof e=="object"||typeof e=="function")for(let i of v(e))!O.call(t,i)&&i!==s&&A(t,i,{get:()=>e[i],enumerable:!(o=E(e,i))||o.enumerable});return t};var C=t=>T(A({},"__esModule",{value:!0}),t);var K={};L(K,{drawLabels:()=>j});var b={en:{"ai-assisted":"AI text, reviewed by a person","ai-autonomous":"AI text, not reviewed",generated:"AI-generated",edited:"AI-edited"},de:{"ai-assisted":"AI \xB7 KI-Text, von Menschen gepr\xFCft","ai-autonomous":"AI \xB7 KI-Text, nicht gepr\xFCft",generated:"AI \xB7 KI-generiert",edited:"AI \xB7 Mit KI bearbeitet"},es:{"ai-assisted":"AI \xB7 Texto de IA, con revisi\xF3n humana","ai-autonomous":"AI \xB7 Texto de IA, sin revisar",generated:"AI \xB7 Generada con IA",edited:"AI \xB7 Editada con IA"},fr:{"ai-assisted":"AI \xB7 Texte d\u2019IA, relu par un humain","ai-autonomous":"AI \xB7 Texte d\u2019IA, non relu",generated:"AI \xB7 G\xE9n\xE9r\xE9e par IA",edited:"AI \xB7 Retouch\xE9e par IA"}};var I=`.aicpm-picture-label {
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
`;var[h,d]=["data-aicpm-picture","ai-disclosure"],x={generated:"ai-autonomous",edited:"ai-assisted"},H="scroll resize load transitionend animationend",S=12;function j(t,e){let s=new URL(".",t).href,o=document.createElement("aicpm-picture-labels"),i=o.attachShadow({mode:"open"}),n=new CSSStyleSheet;n.replaceSync(I),i.adoptedStyleSheets=[n];let c=0;function p(r){let a=r.closest(`:is(img, video, picture, figure)[${d}]`),l=a?.getAttributeNames().join().includes(`${h},${d}`);if(a&&!l){let g=a.getAttribute(d)?.toLowerCase();return["generated","edited"].find(y=>x[y]===g)}let u=e[U(r,s)];if(u&&!a&&r.setAttribute(h,""),u)r.setAttribute(d,x[u]);else if(a)for(let g of[h,d,"aria-description"])r.removeAttribute(g);return u}function m(){c=0,o.isConnected||document.documentElement.append(o);let r=[...document.querySelectorAll("img, video[poster]")].flatMap(a=>{let l=p(a);return l&&$(a)?[k(a,l)]:[]});i.replaceChildren(...r)}let f=()=>{c||=requestAnimationFrame(m)},w=["src","poster","class","style","hidden","open"];new MutationObserver(f).observe(document,{childList:!0,subtree:!0,attributeFilter:w});for(let r of H.split(" "))(r==="resize"?window:document).addEventListener(r,f,!0);f()}function U(t,e){let{poster:s,currentSrc:o,src:i}=t,n=(s||o||i).replace(/[?#].*/,"");try{return n.startsWith(e)?decodeURIComponent(n.slice(e.length)):""}catch{return""}}function $(t){if(!t.checkVisibility({opacityProperty:!0,visibilityProperty:!0}))return!1;let{left:e,top:s}=t.getBoundingClientRect(),o=document.elementsFromPoint(e+S,s+S);return!o.length&&e>=0&&e<innerWidth||o.some(n=>n===t||n===t.parentElement)}function k(t,e){let s=document.documentElement.lang.toLowerCase().split(/[-_]/)[0]??"",o=Object.hasOwn(b,s)?s:"en",i=b[o][e],n=Object.assign(document.createElement("span"),{lang:o,textContent:i}),{left:c,top:p}=t.getBoundingClientRect();n.className="aicpm-picture-label",n.part.add(n.className);let m=`${p+scrollY}px auto auto ${c+scrollX}px`;return Object.assign(n.style,{position:"absolute",inset:m,margin:"6px",pointerEvents:"none"}),n.ariaHidden="true",t.ariaDescription=i,n}return C(K);})();
