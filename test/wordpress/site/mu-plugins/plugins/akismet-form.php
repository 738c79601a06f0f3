<?php
/** Runs the real Akismet's form code, and keeps what it sent. It has no key, so it calls no service. */

define( 'AKISMET__PLUGIN_DIR', WP_PLUGIN_DIR . '/akismet/' );
define( 'AKISMET_VERSION', 'test' );
require AKISMET__PLUGIN_DIR . 'class.akismet.php';
// Its script ignores forms whose action has a port.
add_filter( 'comment_form_defaults', fn( $defaults ) => array( 'action' => '/wp-comments-post.php' ) + $defaults );
add_action( 'comment_form', array( 'Akismet', 'output_custom_form_fields' ) );
add_action( 'wp_enqueue_scripts', fn() => wp_enqueue_script( 'akismet-frontend', content_url( 'plugins/akismet/_inc/akismet-frontend.js' ), array(), '1', true ) );
add_action( 'comment_post', fn( $id ) => add_comment_meta( $id, 'test', $_POST ) );
