<?php
/** Moves the uploads to another host, and with the setting `storage` off this server too. */

add_filter( 'upload_dir', fn( $uploads ) => array( 'baseurl' => 'https://cdn.example' ) + ( test_setting( 'storage' ) ? array( 'basedir' => 'php://temp' ) : array() ) + $uploads );
