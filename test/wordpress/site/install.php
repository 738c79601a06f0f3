<?php
define( 'WP_INSTALLING', true );
require $argv[1] . '/wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';
wp_install( 'Sample site', 'admin', 'admin@example.com', true, '', 'password' );
echo $wp_version;
if ( 'untouched' === $argv[2] ) {
	exit;
}
wp_create_user( 'member', 'password', 'member@example.com' );
foreach ( array( 'author', 'editor' ) as $role ) {
	wp_insert_user( array( 'user_login' => $role, 'user_pass' => 'password', 'user_email' => "$role@example.com", 'role' => $role ) );
}
update_option( 'comment_previously_approved', '0' );
update_option( 'permalink_structure', '/%postname%/' );
update_option( 'rewrite_rules', '' );
