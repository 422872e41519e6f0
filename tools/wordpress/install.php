<?php

[, $site, $url] = $argv;
define('WP_INSTALLING', true);
define('WP_SITEURL', $url);
$_SERVER['HTTP_HOST'] = substr($url, strlen('http://'));

require "$site/wp-load.php";
require ABSPATH . 'wp-admin/includes/upgrade.php';

add_filter('pre_wp_mail', '__return_false');
wp_install('Test', 'admin', 'admin@example.com', false, '', 'test');
wp_delete_post(1, true); // the sample
update_option('permalink_structure', '');
update_option('show_avatars', 0);
switch_theme('twentytwentythree');
foreach (['author', 'other'] as $name) {
    wp_insert_user(['user_login' => $name, 'user_pass' => 'test', 'role' => 'author']);
}
exit(is_wp_error(activate_plugin('aicpm/aicpm.php')) ? 1 : 0);
